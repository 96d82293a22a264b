#pragma once

#include "core/io/pdf/objects.h"
#include "core/support/warning.h"

class QPDFWriter;

namespace midashi {

/// Document-level properties of a PDF, which merging or editing may invalidate: encryption, conformance claims, tags,
/// scripts and signatures. Each is kept, or dropped with a warning.
class DocumentProperties {
public:
    struct Source {
        /// Construct it before the PDF is modified.
        Source(std::filesystem::path file, const std::shared_ptr<QPDF>& pdf);

        std::filesystem::path path;
        /// Set only if it is encrypted.
        std::shared_ptr<QPDF> encrypted;
        int permissions = 0;
        int encryptionRevision = 0;
        /// The PDF/A part and conformance level; empty if it does not claim PDF/A.
        QString archivalPart;
        QString archivalLevel;
        std::size_t outputProfileHash = 0;
        bool claimsAccessibility = false;
        bool claimsPrint = false;
        bool hasTags = false;
        bool hasLayersOrAttachments = false;
        bool hasScripts = false;
        bool hasXfa = false;
        bool isSigned = false;

        // How the export changes it.
        bool gainsText = false;
        bool losesPages = false;
    };

    void add(Source source) { m_sources.push_back(std::move(source)); }
    void addPictures();

    /// Applies them to the finished document, which is the first source PDF unless image pages came before it.
    std::vector<Warning> apply(QPDF& pdf, QPDFWriter& writer) const;

private:
    bool isJoined() const { return m_hasPictures || m_sources.size() > 1; }
    bool isBase(const Source& source) const { return !m_startsWithPictures && &source == m_sources.data(); }
    void applyEncryption(QPDFWriter& writer, std::vector<Warning>& warnings) const;
    void applyClaims(QPDF& pdf, std::vector<Warning>& warnings) const;

    std::vector<Source> m_sources;
    bool m_hasPictures = false;
    bool m_startsWithPictures = false;
};

} // namespace midashi
