#include "core/io/pdf/searchable_pdf.h"

#include "core/io/export/output_file.h"
#include "core/io/pdf/bookmarks.h"
#include "core/io/pdf/document_properties.h"
#include "core/io/pdf/erasing.h"
#include "core/io/pdf/hidden_text.h"
#include "core/io/pdf/merging.h"
#include "core/io/pdf/page_labels.h"
#include "core/io/pdf/picture_pages.h"
#include "core/io/pdf/present_text.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/scans/file_kind.h"
#include "core/support/files.h"

#include <qpdf/ClosedFileInputSource.hh>
#include <qpdf/QPDFPageDocumentHelper.hh>
#include <qpdf/QPDFWriter.hh>

#include <QColorSpace>
#include <QDir>

namespace midashi {
namespace {

/// Buffers qpdf's many small writes into larger chunks.
class SinkPipeline : public Pipeline {
public:
    explicit SinkPipeline(const SearchablePdf::Sink& sink) : Pipeline("output", nullptr), m_sink(sink) {}

    void write(const unsigned char* data, std::size_t length) override
    {
        constexpr std::size_t Piece = 1 << 20;
        if (m_held.append(reinterpret_cast<const char*>(data), length).size() >= Piece)
            flush();
    }
    /// qpdf calls this after every stream, and from destructors, where nothing may be thrown.
    void finish() override {}
    void flush() { m_sink(std::exchange(m_held, {})); }

private:
    const SearchablePdf::Sink& m_sink;
    std::string m_held;
};

/// PDF/A requires a conformance claim in XMP, and an output intent for the colours.
void declareArchival(QPDF& pdf)
{
    PdfObject metadata = PdfObject::newStream(
        &pdf, R"(<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">)"
              R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="" )"
              R"(xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" pdfaid:part="2" pdfaid:conformance="B"/>)"
              R"(</rdf:RDF></x:xmpmeta><?xpacket end="r"?>)");
    metadata.getDict().replaceKey("/Type", PdfObject::newName("/Metadata"));
    metadata.getDict().replaceKey("/Subtype", PdfObject::newName("/XML"));
    PdfObject intent = PdfObject::parse("<</Type /OutputIntent /S /GTS_PDFA1 /OutputConditionIdentifier (sRGB)>>");
    intent.replaceKey("/DestOutputProfile",
                      deflatedStream(pdf, QColorSpace(QColorSpace::SRgb).iccProfile().toStdString(), "<</N 3>>"));
    pdf.getRoot().replaceKey("/Metadata", metadata);
    pdf.getRoot().replaceKey("/OutputIntents", PdfObject::newArray(std::vector{intent}));
}

/// The file is closed between uses, since a thousand PDFs may go into one document.
class SourcePdf {
public:
    explicit SourcePdf(const std::filesystem::path& path)
        : m_input(std::make_shared<ClosedFileInputSource>(std::filesystem::absolute(path).c_str()))
    {
        m_input->stayOpen(true);
        pdf->setSuppressWarnings(true);
        pdf->processInputSource(m_input);
    }
    ~SourcePdf() { m_input->stayOpen(m_keptOpen); }
    SourcePdf(const SourcePdf&) = delete;
    SourcePdf& operator=(const SourcePdf&) = delete;

    void keepOpen() { m_keptOpen = true; }

    const std::shared_ptr<QPDF> pdf = QPDF::create();

private:
    std::shared_ptr<ClosedFileInputSource> m_input;
    bool m_keptOpen = false;
};

} // namespace

struct SearchablePdf::Parts {
    Parts(std::shared_ptr<QPDF> first, const std::filesystem::path& folder, bool archival)
        : pdf(std::move(first)), glyphs(*pdf), pictures(*pdf, folder, archival)
    {
    }

    /// The first file itself, if that is a PDF.
    std::shared_ptr<QPDF> pdf;
    BlankGlyphs glyphs;
    PicturePages pictures;
    Bookmarks bookmarks;
    DocumentProperties properties;
    PageLabels labels;
    std::string leastVersion = "1.3";
};

SearchablePdf::SearchablePdf(const std::filesystem::path& folder, bool archival, PageTest erases)
    : m_folder(folder.empty() ? toPath(QDir::tempPath()) : folder), m_archival(archival), m_erases(std::move(erases))
{
}

SearchablePdf::~SearchablePdf() = default;

void SearchablePdf::add(std::span<const PageText> pages, const Progress& progress)
{
    const PageText& first = pages.front();
    std::string bytes = readFile(first.file);
    const Fingerprint present = fingerprintOf(bytes);
    if (std::ranges::any_of(pages, [&](const PageText& page) { return page.fingerprint.value_or(present) != present; }))
        throw FileError(first.file, Cause::Changed);
    if (kindOf(bytes) != ScanFormat::Pdf)
        return addPictures(pages, bytes, progress);
    if (m_archival)
        throw FileError(first.file, Cause::NotArchivable);
    bytes = std::string();
    try {
        addDocument(pages, progress);
    } catch (const FileError&) {
        throw;
    } catch (const std::runtime_error& error) {
        throw FileError(first.file, Cause::Damaged, error.what());
    }
}

void SearchablePdf::addDocument(std::span<const PageText> pages, const Progress& progress)
{
    SourcePdf source(pages.front().file);
    std::vector<QPDFPageObjectHelper> its = pagesOf(*source.pdf);
    std::map<int, PageText> texts;
    for (const PageText& page : pages) {
        progress.step(texts.size(), pages.size());
        if (page.page < 0 || page.page >= std::ssize(its))
            throw FileError(page.file, Cause::NoSuchPage, std::to_string(page.page + 1));
        texts[page.page] = page.blocks.empty() ? page : withoutPresentText(page, its[page.page]);
    }
    DocumentProperties::Source properties(pages.front().file, source.pdf);
    const PageLabels labels = labelsOf(*source.pdf);
    std::vector<int> kept;
    std::vector<QPDFPageObjectHelper> erased;
    for (int index = 0; index < std::ssize(its); ++index) {
        if (!texts.contains(index) && m_erases && m_erases(properties.path, index))
            erased.push_back(its[index]);
        else
            kept.push_back(index);
    }
    erasePages(*source.pdf, erased);
    properties.losesPages = !erased.empty();
    const bool bookmarked = entryOf(source.pdf->getRoot().getKey("/Outlines"), "/First").isDictionary();
    if (m_parts) {
        // This PDF's own bookmarks come after those of the pages before it.
        if (bookmarked)
            m_parts->bookmarks.addTo(*m_parts->pdf, false);
        const std::vector<QPDFPageObjectHelper> added = appendDocument(*m_parts->pdf, *source.pdf);
        for (std::size_t i = 0; i < kept.size(); ++i)
            its[kept[i]] = added.at(i);
        m_parts->leastVersion = std::max(m_parts->leastVersion, source.pdf->getPDFVersion());
    } else {
        source.keepOpen();
        m_parts = std::make_unique<Parts>(source.pdf, m_folder, m_archival);
    }
    for (const auto& [index, text] : texts) {
        addHiddenText(its[index], text, m_parts->glyphs);
        properties.gainsText |= !text.blocks.empty();
    }
    for (const int index : kept)
        m_parts->labels.push_back(labels[index]);
    m_parts->properties.add(std::move(properties));
    for (const PageText& page : bookmarked ? std::span<const PageText>() : pages)
        m_parts->bookmarks.note(its[page.page], page);
}

void SearchablePdf::addPictures(std::span<const PageText> pages, std::string_view bytes, const Progress& progress)
{
    std::unique_ptr<Parts> fresh = m_parts ? nullptr : std::make_unique<Parts>(quietPdf(), m_folder, m_archival);
    Parts& parts = fresh ? *fresh : *m_parts;
    const std::unique_ptr<PageSource> source = openPages({pages.front().file, bytes, pages.front().decoding});
    std::vector<PdfObject> made;
    for (const PageText& page : pages) {
        progress.step(made.size(), pages.size());
        if (page.page < 0 || page.page >= source->pageCount())
            throw FileError(page.file, Cause::NoSuchPage, std::to_string(page.page + 1));
        made.push_back(parts.pictures.make(*source, page.page, page.rotation));
        addHiddenText(made.back(), turned(page, page.rotation), parts.glyphs);
    }
    for (std::size_t i = 0; i < made.size(); ++i) {
        QPDFPageDocumentHelper(*parts.pdf).addPage(made[i], false);
        parts.bookmarks.note(parts.pdf->getAllPages().back(), turned(pages[i], pages[i].rotation));
    }
    parts.labels.resize(parts.labels.size() + made.size());
    parts.properties.addPictures();
    // PDF 1.6 is needed for JPEG 2000, and for the /UserUnit of very large pages.
    parts.leastVersion = std::max<std::string>(parts.leastVersion, "1.6");
    if (fresh)
        m_parts = std::move(fresh);
}

std::vector<Warning> SearchablePdf::write(const Sink& sink)
{
    if (!m_parts)
        m_parts = std::make_unique<Parts>(quietPdf(), m_folder, m_archival);
    QPDF& pdf = *m_parts->pdf;
    m_parts->bookmarks.addTo(pdf, pdf.getAllPages().size() < 2);
    setLabels(pdf, m_parts->labels);
    if (m_archival)
        declareArchival(pdf);
    SinkPipeline output(sink);
    QPDFWriter writer(pdf);
    writer.setOutputPipeline(&output);
    writer.setStreamDataMode(qpdf_s_preserve);
    writer.setNewlineBeforeEndstream(true);
    writer.setExtraHeaderText(std::string("%").append(ExportMark));
    std::vector<Warning> warnings = m_parts->properties.apply(pdf, writer);
    writer.setMinimumPDFVersion(m_parts->leastVersion);
    writer.write();
    output.flush();
    return warnings;
}

} // namespace midashi
