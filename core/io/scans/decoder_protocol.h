#pragma once

// The protocol between the library and midashi-decoder. The decoder sends a greeting, and then answers every Request
// with an Outcome, followed by the requested data on success or the error detail on failure.

#include "core/support/error.h"

namespace midashi::decoder {

/// The protocol version: the client may be linked with another release. Increment it whenever anything here changes.
inline constexpr int Greeting = 0x4D440001;

enum class Question {
    /// Followed by the file's bytes; returns the number of pages.
    Open,
    /// Has no reply.
    Close,
    Framing,
    /// Returns a PictureHead and the samples.
    Pixels,
    /// Returns the text, the number of its boxes, and the boxes.
    Text,
};

struct Request {
    Question question = Question::Close;
    /// The page, or for Open the Decoding.
    int argument = 0;
};

struct Outcome {
    bool failed = false;
    Cause cause = Cause::Damaged;
};

struct PictureHead {
    int width = 0;
    int height = 0;
    int channels = 0;
};

/// Has no orientation: only PDF and HEIF go to the decoder, and their libraries rotate the page themselves.
struct PlainFraming {
    int width = 0;
    int height = 0;
    /// 0 if none is stated.
    double dotsPerInch = 0;
};

} // namespace midashi::decoder
