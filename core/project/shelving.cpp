#include "core/project/shelving.h"

#include "core/project/scan_codec.h"

namespace midashi {
namespace {

class PackedShelf : public Shelf {
public:
    explicit PackedShelf(const Scan& scan) : m_bytes(encodeScan(scan)) {}

    Scan load(const Scan& shelved) const override { return decodeScan(m_bytes, shelved.file); }
    Letters letters(const Scan& shelved) const override { return lettersOf(load(shelved)); }
    std::vector<CharacterLocation> whereabouts(const Scan& shelved) const override
    {
        return locationsOf(load(shelved));
    }
    bool isSnapshot() const override { return true; }

private:
    std::string m_bytes;
};

} // namespace

std::string openingOf(const Scan& scan)
{
    constexpr int MostLines = 8;
    if (scan.shelved)
        return scan.shelved->opening;
    std::vector<Line> first;
    for (const Region& region : scan.regions)
        std::copy_n(region.lines.begin(), std::min(MostLines - first.size(), region.lines.size()),
                    std::back_inserter(first));
    return textOf(first);
}

SharedScan shelvedOn(std::shared_ptr<const Shelf> shelf, const Scan& scan)
{
    const auto summary =
        std::make_shared<Shelved>(Shelved{scan.status(), scan.isUntouched(), openingOf(scan), std::move(shelf)});
    Scan outline{scan.file,     scan.page, scan.fingerprint, scan.size, {},
                 scan.rotation, scan.grid, scan.decoding,    summary,   scan.publication};
    for (const Region& region : scan.regions)
        outline.regions.push_back({.settings = region.settings, .readAt = region.readAt, .kept = region.kept});
    return std::make_shared<Scan>(std::move(outline));
}

SharedScan packed(const SharedScan& scan)
{
    constexpr std::size_t FewestLines = 10;
    std::size_t lines = 0;
    for (const Region& region : scan->regions)
        lines += region.lines.size();
    return lines < FewestLines ? scan : shelvedOn(std::make_shared<PackedShelf>(*scan), *scan);
}

SharedScan whole(const SharedScan& scan)
{
    if (!scan->shelved)
        return scan;
    Scan loaded = scan->shelved->shelf->load(*scan);
    loaded.file = scan->file;
    loaded.page = scan->page;
    // The shelf stores only whether a region was read, so restore the generation from memory.
    for (std::size_t index = 0; index < std::min(loaded.regions.size(), scan->regions.size()); ++index)
        loaded.regions[index].readAt *= std::max(scan->regions[index].readAt, 1);
    return std::make_shared<Scan>(std::move(loaded));
}

} // namespace midashi
