#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

namespace midashi::api {

/// A file is missing, damaged or of the wrong kind, or cannot be written. what() is "path: cause".
/// Misuse throws std::invalid_argument instead.
class FileError : public std::runtime_error {
public:
    FileError(std::filesystem::path path, const std::string& message)
        : std::runtime_error(message), m_path(std::move(path))
    {
    }

    const std::filesystem::path& path() const { return m_path; }

private:
    std::filesystem::path m_path;
};

/// Thrown by work whose stop token was triggered.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

} // namespace midashi::api
