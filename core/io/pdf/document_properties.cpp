#include "core/io/pdf/document_properties.h"

#include "core/io/pdf/xmp.h"

#include <qpdf/Pl_String.hh>
#include <qpdf/QPDFWriter.hh>

#include <bit>

namespace midashi {
namespace {

constexpr const char* ArchivalSpace = "http://www.aiim.org/pdfa/ns/id/";
constexpr const char* AccessibilitySpace = "http://www.aiim.org/pdfua/ns/id/";
constexpr const char* PrintSpace = "http://www.npes.org/pdfx/ns/id/";
/// Where Acrobat repeats the entries of /Info.
constexpr const char* InfoSpace = "http://ns.adobe.com/pdfx/1.3/";

std::size_t outputProfileHashOf(QPDF& pdf)
{
    for (const PdfObject& intent : itemsOf(pdf.getRoot().getKey("/OutputIntents"))) {
        std::string profile;
        Pl_String sink("profile", nullptr, profile);
        if (PdfObject stream = entryOf(intent, "/DestOutputProfile");
            stream.isStream() && stream.pipeStreamData(&sink, nullptr, 0, qpdf_dl_generalized, true))
            return std::hash<std::string>()(profile);
    }
    return 0;
}

} // namespace

DocumentProperties::Source::Source(std::filesystem::path file, const std::shared_ptr<QPDF>& pdf) : path(std::move(file))
{
    // Permission bits: print, modify, copy and annotate; then fill in forms, accessibility, assemble and high-quality
    // print.
    constexpr int FirstPermissions = 0x3C;
    constexpr int LaterPermissions = 0xF00;
    constexpr int AppendOnly = 2;
    if (pdf->isEncrypted(encryptionRevision, permissions)) {
        encrypted = pdf;
        permissions &= FirstPermissions | (encryptionRevision > 2 ? LaterPermissions : 0);
    }
    const Xmp metadata(*pdf);
    archivalPart = metadata.value(ArchivalSpace, "part");
    archivalLevel = metadata.value(ArchivalSpace, "conformance").toUpper();
    outputProfileHash = outputProfileHashOf(*pdf);
    claimsAccessibility = !metadata.value(AccessibilitySpace, "part").isEmpty();
    claimsPrint = !metadata.value(PrintSpace, "GTS_PDFXVersion").isEmpty() ||
                  entryOf(pdf->getTrailer().getKey("/Info"), "/GTS_PDFXVersion").isString();
    PdfObject root = pdf->getRoot();
    hasTags = root.getKey("/StructTreeRoot").isDictionary();
    hasLayersOrAttachments = root.hasKey("/OCProperties") || !entryOf(root.getKey("/Names"), "/EmbeddedFiles").isNull();
    hasScripts = !entryOf(root.getKey("/Names"), "/JavaScript").isNull();
    hasXfa = !entryOf(root.getKey("/AcroForm"), "/XFA").isNull();
    PdfObject flags = entryOf(root.getKey("/AcroForm"), "/SigFlags");
    isSigned = root.hasKey("/Perms") || (flags.isInteger() && (flags.getIntValue() & AppendOnly) != 0);
}

void DocumentProperties::addPictures()
{
    m_startsWithPictures |= m_sources.empty();
    m_hasPictures = true;
}

std::vector<Warning> DocumentProperties::apply(QPDF& pdf, QPDFWriter& writer) const
{
    std::vector<Warning> warnings;
    applyEncryption(writer, warnings);
    applyClaims(pdf, warnings);
    for (const Source& source : m_sources) {
        if (source.hasTags && !isBase(source))
            warnings.push_back({source.path, Warning::Kind::TagsDropped});
        if (isBase(source) ? source.hasXfa && source.losesPages : source.hasXfa || source.hasScripts)
            warnings.push_back({source.path, Warning::Kind::ScriptsDropped});
        if (source.isSigned)
            warnings.push_back({source.path, Warning::Kind::SignatureBroken});
    }
    return warnings;
}

/// Uses the most restrictive source, so that the order of the files makes no difference.
void DocumentProperties::applyEncryption(QPDFWriter& writer, std::vector<Warning>& warnings) const
{
    const auto leniency = [](const Source& source) {
        return std::tuple(!source.encrypted, std::popcount(static_cast<unsigned>(source.permissions)),
                          -source.encryptionRevision, source.path);
    };
    const auto strictest = std::ranges::min_element(m_sources, {}, leniency);
    const bool encrypted = strictest != m_sources.end() && strictest->encrypted;
    writer.setDeterministicID(!encrypted);
    if (!encrypted || !isJoined())
        return;
    writer.copyEncryptionParameters(*strictest->encrypted);
    for (const Source& source : m_sources)
        if (source.encrypted)
            warnings.push_back({source.path, &source == &*strictest ? Warning::Kind::EncryptionExtended
                                                                    : Warning::Kind::EncryptionReplaced});
}

void DocumentProperties::applyClaims(QPDF& pdf, std::vector<Warning>& warnings) const
{
    if (m_sources.empty())
        return;
    const Source& first = m_sources.front();
    const auto fitsFirst = [&](const Source& source) {
        return source.archivalPart == first.archivalPart && source.outputProfileHash == first.outputProfileHash &&
               !source.encrypted && (&source == &first || !source.hasLayersOrAttachments);
    };
    const bool archival = !isJoined() || (!m_hasPictures && std::ranges::all_of(m_sources, fitsFirst));
    // PDF/UA and PDF/A level A require all content to be tagged, and our text layer is not.
    const bool tagged = !isJoined() && !first.gainsText && !first.losesPages;
    const bool sameLevel =
        std::ranges::count(m_sources, first.archivalLevel, &Source::archivalLevel) == std::ssize(m_sources);
    const QString level = sameLevel && (tagged || first.archivalLevel != u"A") ? first.archivalLevel
                          : first.archivalPart == u"4"                         ? first.archivalLevel
                                                                               : QStringLiteral("B");
    Xmp metadata(pdf);
    if (archival)
        metadata.change(ArchivalSpace, "conformance", level);
    else
        metadata.remove(ArchivalSpace, R"(\w+)");
    if (!tagged)
        metadata.remove(AccessibilitySpace, R"(\w+)");
    if (isJoined()) {
        metadata.remove(PrintSpace, R"(\w+)");
        metadata.remove(InfoSpace, R"(GTS_PDFX\w+)");
        if (PdfObject info = pdf.getTrailer().getKey("/Info"); info.isDictionary())
            for (const char* key : {"/GTS_PDFXVersion", "/GTS_PDFXConformance"})
                info.removeKey(key);
    }
    metadata.save();
    for (const Source& source : m_sources) {
        const QString part = "PDF/A-" + source.archivalPart;
        QStringList lost;
        if (!source.archivalPart.isEmpty() && (!archival || source.archivalLevel != level))
            lost << part + source.archivalLevel.toLower() + (archival ? " → " + part + level.toLower() : QString());
        if (source.claimsAccessibility && !tagged)
            lost << "PDF/UA";
        if (source.claimsPrint && isJoined())
            lost << "PDF/X";
        if (!lost.isEmpty())
            warnings.push_back({source.path, Warning::Kind::ClaimDropped, lost.join(u", ").toStdString()});
    }
}

} // namespace midashi
