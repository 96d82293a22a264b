#pragma once

// Word and Excel files. They are ZIP archives, which are put together in a temporary folder.

#include "core/io/export/exporter.h"

#include <memory>

namespace midashi {

class OfficeDocument {
public:
    virtual ~OfficeDocument() = default;

    /// The pages of one file. Both throw FileError.
    virtual void add(std::span<const PageText> pages, const Progress& progress) = 0;
    virtual void finish() = 0;
};

/// Each writes to `file`, and may make others beside it.
std::unique_ptr<OfficeDocument> wordDocument(const std::filesystem::path& file, bool vertical);
std::unique_ptr<OfficeDocument> excelWorkbook(const std::filesystem::path& file);

} // namespace midashi
