#pragma once

#include "core/io/pdf/objects.h"
#include "core/support/warning.h"

class QPDFWriter;

namespace midashi {

/// What holds for a PDF as a whole, and so may not survive a join or a change: its encryption, the standards that it
/// claims, its tags, scripts and signatures. Each is kept, or dropped with a warning.
class DocumentProperties {
public:
    struct Source {
        /// As it is before any change.
        Source(std::filesystem::path file, const std::shared_ptr<QPDF>& pdf);

        std::filesystem::path path;
        /// Set only if it is encrypted.
        std::shared_ptr<QPDF> encrypted;
        int permissions = 0;
        int encryptionRevision = 0;
        /// The part of PDF/A, and its level; empty without that claim.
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

        // What the export does to it.
        bool gainsText = false;
        bool losesPages = false;
    };

    void add(Source source) { m_sources.push_back(std::move(source)); }
    void addPictures();

    /// For the finished document, which is the first source unless pictures came before that.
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
