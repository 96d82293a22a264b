#pragma once

// A thousand pages of text do not fit in memory. A shelved scan has its settings and its status, and fetches its
// lines when they are wanted. Fetching may be done on any thread, and throws FileError.

#include "core/project/digest.h"

namespace midashi {

/// Where the text of shelved scans is.
class Shelf {
public:
    virtual ~Shelf() = default;

    virtual Scan load(const Scan& shelved) const = 0;
    virtual Letters letters(const Scan& shelved) const = 0;
    virtual std::vector<CharacterLocation> whereabouts(const Scan& shelved) const = 0;
    /// Whether it gives the scan as it was shelved, and not as it has since become.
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

/// The scan without its text, which the shelf has.
SharedScan shelvedOn(std::shared_ptr<const Shelf> shelf, const Scan& scan);
/// Shelved in memory, at a tenth of the size. A short scan is left as it is.
SharedScan packed(const SharedScan& scan);
/// With its text.
SharedScan whole(const SharedScan& scan);

/// Whether it will always give the same text.
inline bool isSnapshot(const Scan& scan)
{
    return !scan.shelved || scan.shelved->shelf->isSnapshot();
}

} // namespace midashi
