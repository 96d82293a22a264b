#pragma once

#include "core/io/export/page_text.h"
#include "core/support/warning.h"

#include <memory>

namespace midashi {

/// One PDF of many scans, with invisible text over them. It holds no picture and no text longer than it has to.
class SearchablePdf {
public:
    using Sink = std::function<void(std::string_view)>;
    using PageTest = std::function<bool(const std::filesystem::path& file, int page)>;

    /// Pictures wait in `folder`, or else in the temporary one, until they are written. An `archival` document is
    /// PDF/A-2b. `erases` is asked of each page of a PDF that is not among those added; without it, they all stay.
    SearchablePdf(const std::filesystem::path& folder, bool archival, PageTest erases);
    ~SearchablePdf();

    /// Pages of one file, which is opened again. A PDF is kept as it is, less the pages that are erased.
    /// Throws FileError, and the document is then as before.
    void add(std::span<const PageText> pages, const Progress& progress = {});
    bool isEmpty() const { return !m_parts; }
    /// Only once. Returns what could not be kept of the PDFs.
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
