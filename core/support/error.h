#pragma once

#include <filesystem>
#include <stdexcept>
#include <stop_token>
#include <string>

namespace midashi {

/// Why a file could not be used. A code, so that the GUI can translate it.
enum class Cause {
    Missing,
    Unreadable,
    Unwritable,
    Empty,
    NotAnImage,
    Encrypted,
    NoSuchPage,
    NotAFont,
    Foreign,
    Damaged,
    Newer,
    TooLarge,
    UnknownEncoding,
    MissingColumns,
    BadRow,
    NoCells,
    NoInk,
    OutsideImage,
    Changed,
    NoScans,
    IsAScan,
    ReadOnly,
    ModelUnusable,
    NoTable,
    NoForms,
    NoLayouts,
    Exists,
    NoRows,
    Unsupported,
    NotArchivable,
    NotAltoOrPage,
    Corrected,
    Replaced,
    DamagedScan,
    NoPyTorch,
    TooFewLines,
    TrainerFailed,
};

/// The English sentence for a cause.
const char* describe(Cause cause);

/// Bad input, or a failed save. what() is "path: cause (detail)".
class FileError : public std::runtime_error {
public:
    FileError(std::filesystem::path path, Cause cause, std::string detail = {});

    const std::filesystem::path& path() const { return m_path; }
    Cause cause() const { return m_cause; }
    const std::string& detail() const { return m_detail; }
    /// The message without the path.
    std::string reason() const;

private:
    std::filesystem::path m_path;
    Cause m_cause;
    std::string m_detail;
};

/// Thrown by long work whose stop token was triggered.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

inline void throwIfCancelled(const std::stop_token& stop)
{
    if (stop.stop_requested())
        throw Cancelled();
}

} // namespace midashi
