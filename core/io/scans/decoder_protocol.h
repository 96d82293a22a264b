#pragma once

// What the library and midashi-decoder say to each other. The decoder greets, and then answers every Request with an
// Outcome. After a success comes what was asked for, and after a failure the detail of the error.

#include "core/support/error.h"

namespace midashi::decoder {

/// A program that was linked with another release may meet this decoder. Count up whenever anything here changes.
inline constexpr int Greeting = 0x4D440001;

enum class Question {
    /// Followed by the file; gives the number of pages.
    Open,
    /// Has no answer.
    Close,
    Framing,
    /// Gives a PictureHead and the samples.
    Pixels,
    /// Gives the text, the number of its places, and those.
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

/// Only PDF and HEIF are sent there, and their library turns the page itself.
struct PlainFraming {
    int width = 0;
    int height = 0;
    /// 0 if none is stated.
    double dotsPerInch = 0;
};

} // namespace midashi::decoder
