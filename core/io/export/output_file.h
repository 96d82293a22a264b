#pragma once

// Non-destructive output: a scan, project, dictionary, form or another program's PDF at the target path is backed up as
// name.old.ext, with a warning. Every function throws FileError.

#include "core/support/files.h"
#include "core/support/progress.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// The marker that distinguishes an exported PDF or image from a scan.
inline constexpr std::string_view ExportMark = "Midashi export";

/// A DraftFile that backs up the file it replaces.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path) : m_path(path), m_draft(path) {}

    std::filesystem::path folder() const { return m_draft.folder(); }
    void append(std::string_view content) { m_draft.append(content); }
    /// With `mayBeEdited`, an earlier export is backed up too, unless it equals the new one.
    void commit(const Progress& progress, bool mayBeEdited = false);

private:
    std::filesystem::path m_path;
    DraftFile m_draft;
};

/// In one of Qt's formats.
void writePictureOutput(const std::filesystem::path& path, const cv::Mat& picture, const char* format,
                        const Progress& progress);

} // namespace midashi
