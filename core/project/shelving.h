#pragma once

// Lazy loading of scans: a thousand pages of text do not fit in memory. A shelved scan keeps only its settings and
// status, and loads its lines on demand. Loading may be done on any thread, and throws FileError.

#include "core/project/digest.h"

namespace midashi {

/// The backing store for the text of shelved scans.
class Shelf {
public:
    virtual ~Shelf() = default;

    virtual Scan load(const Scan& shelved) const = 0;
    virtual Letters letters(const Scan& shelved) const = 0;
    virtual std::vector<CharacterLocation> whereabouts(const Scan& shelved) const = 0;
    /// The encoded ScanSummary, if the shelf keeps one.
    virtual std::string summary(const Scan& /*shelved*/) const { return {}; }
    /// Whether it returns the scan as it was when shelved, and not its latest version.
    virtual bool isSnapshot() const = 0;
    /// For a scan whose loading throws Cause::DamagedScan: its regions and confirmed characters, to be read again.
    virtual Scan salvage(const Scan& shelved) const { return load(shelved); }
};

struct Shelved {
    Status status = Status::Unread;
    bool untouched = true;
    /// The first lines of its text.
    std::string opening;
    std::shared_ptr<const Shelf> shelf;
};

std::string openingOf(const Scan& scan);

/// The scan without its text, which the shelf must already hold.
SharedScan shelvedOn(std::shared_ptr<const Shelf> shelf, const Scan& scan);
/// The scan shelved in memory, compressed to a tenth of its size. A scan with little text is returned unchanged.
SharedScan packed(const SharedScan& scan);
/// The scan with its text loaded.
SharedScan whole(const SharedScan& scan);

/// Whether loading it always gives the same text.
inline bool isSnapshot(const Scan& scan)
{
    return !scan.shelved || scan.shelved->shelf->isSnapshot();
}

} // namespace midashi
