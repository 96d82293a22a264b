#pragma once

#include "core/io/export/page_text.h"
#include "core/support/warning.h"

#include <memory>

namespace midashi {

/// One PDF of many scans, with an invisible text layer. Images and text are released from memory as early as possible.
class SearchablePdf {
public:
    using Sink = std::function<void(std::string_view)>;
    using PageTest = std::function<bool(const std::filesystem::path& file, int page)>;

    /// Images are spooled to `folder`, or else to the temporary folder. An `archival` document is PDF/A-2b. `erases`
    /// decides whether to erase each page of a PDF that is not among those added; if unset, all are kept.
    SearchablePdf(const std::filesystem::path& folder, bool archival, PageTest erases);
    ~SearchablePdf();

    /// Adds pages of one file, which is reopened. A PDF is kept unchanged apart from its erased pages. Throws
    /// FileError, and then leaves the document unchanged.
    void add(std::span<const PageText> pages, const Progress& progress = {});
    bool isEmpty() const { return !m_parts; }
    /// Call only once. Returns warnings about properties of the source PDFs that were lost.
    std::vector<Warning> write(const Sink& sink);

private:
    struct Parts;

    void addDocument(std::span<const PageText> pages, const Progress& progress);
    void addPictures(std::span<const PageText> pages, std::string_view bytes, const Progress& progress);

    std::filesystem::path m_folder;
    bool m_archival;
    PageTest m_erases;
    std::unique_ptr<Parts> m_parts;
};

} // namespace midashi
