#pragma once

// The user's work as plain data: scans, regions, results and corrections.

#include "core/image/source_grid.h"
#include "core/pipeline/region_settings.h"

#include <filesystem>

namespace midashi {

struct Region {
    RegionSettings settings;
    /// In page coordinates, corrections included. None is empty.
    std::vector<Line> lines;
    /// Where the user removed characters, so that re-recognition does not bring them back.
    std::vector<cv::Rect> erased;
    /// The generation of the dictionaries and engine that it was read with; 0 if unread. Files store only whether it is
    /// 0.
    int readAt = 0;
    std::optional<Filing> filing;
    /// Whether its lines are exempt from automatic re-recognition, because they were imported, split or joined.
    bool kept = false;
    /// The blocks and articles that own the lines, if it was read as a page.
    std::optional<PageLayout> layout;

    bool hasCorrections() const;
    /// Whether it has lines, and was read as a page of blocks and articles.
    bool isLaidOut() const;
    /// Whether it is read as one headline.
    bool isHeadline() const { return settings.mode == Mode::Headline || (settings.mode == Mode::Auto && !isLaidOut()); }
    bool operator==(const Region&) const = default;
};

/// Detects whether a file has changed since it was read.
struct Fingerprint {
    std::uint64_t bytes = 0;
    std::uint32_t checksum = 0;

    bool operator==(const Fingerprint&) const = default;
};

enum class Status { Unread, Read, Doubtful, Confirmed, NothingFound };

/// Where a page was published.
struct Publication {
    std::string paper;
    /// As 1956-07-20 or 1956-07, unless the user has typed something else.
    std::string date;
    std::string issue;

    bool operator==(const Publication&) const = default;
};

struct Shelved;

/// One page of one file.
struct Scan {
    std::filesystem::path file;
    /// From 0.
    int page = 0;
    /// Both are known once the page has been read.
    std::optional<Fingerprint> fingerprint;
    cv::Size size;
    /// In reading order; never empty.
    std::vector<Region> regions = std::vector<Region>(1);
    /// The rotation that makes the file's image upright; empty until it is detected or set. The size and all boxes
    /// refer to the rotated image.
    std::optional<Rotation> rotation;
    /// Known once the page has been read. Exports use it for their coordinates.
    std::optional<SourceGrid> grid;
    Decoding decoding = Decoding::Current;
    /// Set only on the scans of a ProjectStore, whose regions have no text loaded; see shelving.h.
    std::shared_ptr<const Shelved> shelved;
    /// What the user has typed. An empty field is taken from the running heads.
    Publication publication;

    bool showsSamePageAs(const Scan& other) const { return page == other.page && file.native() == other.file.native(); }
    Rotation turn() const { return rotation.value_or(Rotation::None); }
    Status status() const;
    /// Whether nothing has been set, drawn or corrected on it.
    bool isUntouched() const;
    /// Whether the next recognition may detect its orientation, which requires that nothing is positioned on it yet.
    bool mayBeTurned() const;
    std::vector<Line> lines() const;
    bool operator==(const Scan&) const = default;
};

using SharedScan = std::shared_ptr<const Scan>;

/// Scans are shared and immutable, so a copy for a worker or for undo costs one pointer per scan.
struct Project {
    std::vector<SharedScan> scans;
    Engine engine = Engine::Auto;
    /// The files and pages, from 0, that the user has removed. A searchable PDF erases these and keeps all others.
    std::vector<std::pair<std::filesystem::path, int>> removedPages;
    /// A reader that the user has trained; empty for none.
    std::filesystem::path model;
};

/// A character of a project, or with `line` and `character` at -1 just a region.
struct Place {
    int scan = -1;
    int region = 0;
    int line = -1;
    int character = -1;

    bool isCharacter() const { return character >= 0; }
    auto operator<=>(const Place&) const = default; // NOLINT(modernize-use-nullptr): a false alarm in clang-tidy 14
};

/// Null if the project has no such character.
const Character* characterAt(const Project& project, const Place& place);

/// The nearest `wanted` character after `from`, or before it, wrapping around at the ends of the project. The predicate
/// gets a line and an index into it. Shelved scans have no characters.
std::optional<Place> findCharacter(const Project& project, const Place& from, bool backwards,
                                   const std::function<bool(const Line&, std::size_t)>& wanted);

} // namespace midashi
