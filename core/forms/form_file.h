#pragma once

// .mform files; see docs/formats.md. Whatever reads or writes a file throws FileError.

#include "core/document/form.h"

#include <filesystem>

namespace midashi {

inline constexpr const char* FormExtension = ".mform";

/// What a form is called by default when it is registered from this page, counted from 0.
std::string formNameFor(const std::filesystem::path& scan, int page);

std::string encodeForm(const Form& form);
/// The form is named after `path`.
Form decodeForm(std::string bytes, const std::filesystem::path& path);

Form loadForm(const std::filesystem::path& path);
/// Atomic. Overwrites an existing file only if it is a form that this release can read.
void saveForm(const Form& form, const std::filesystem::path& path);

/// Copies a form that is about to be replaced or deleted to the same name with ~ appended, if it exists.
void backUpForm(const std::filesystem::path& path);

/// Files are passed through; a folder expands to its forms, sorted by name.
std::vector<std::filesystem::path> listForms(const std::vector<std::filesystem::path>& filesAndFolders);

} // namespace midashi
