#pragma once

// The field numbers of a stored scan; see tagged_fields.h. A new field takes a new number, and no number is reused.

#include "core/project/names.h"

namespace midashi {

class ScanSchema {
public:
    template <class Fields>
    static void describe(Fields& fields, Scan& scan)
    {
        fields(1, scan.fingerprint);
        fields(2, scan.size);
        fields(3, scan.rotation);
        fields(4, scan.grid);
        fields(5, scan.decoding);
        fields(6, scan.regions);
        fields(7, scan.publication.paper);
        fields(8, scan.publication.date);
        fields(9, scan.publication.issue);
    }

    template <class Fields>
    static void describe(Fields& fields, Fingerprint& sums)
    {
        fields(1, sums.bytes);
        fields(2, sums.checksum);
    }

    template <class Fields>
    static void describe(Fields& fields, SourceGrid& grid)
    {
        fields(1, grid.size);
        fields(2, grid.orientation.turn);
        fields(3, grid.orientation.mirrored);
    }

    template <class Fields>
    static void describe(Fields& fields, Region& region)
    {
        fields(1, region.settings);
        fields(2, region.kept);
        fields(3, region.filing);
        fields(4, region.erased);
        fields(5, region.lines);
        fields(6, region.layout);
        // Only whether it was read is stored. Nothing is assigned while writing, since other threads may be reading.
        bool read = region.readAt != 0;
        fields(7, read);
        if (read != (region.readAt != 0))
            region.readAt = read ? 1 : 0;
    }

    template <class Fields>
    static void describe(Fields& fields, RegionSettings& settings)
    {
        fields(1, settings.box);
        fields(2, settings.mode);
        fields(3, settings.direction);
        fields(4, settings.level);
        fields(5, settings.windowWidth);
        fields(6, settings.guidance.cuts);
        fields(7, settings.guidance.pinned);
        fields(8, settings.structure);
        fields(9, settings.theta);
        fields(10, settings.slope);
        fields(11, settings.roles);
    }

    using Cut = std::pair<cv::Point2f, cv::Point2f>;

    /// A nested message, since an empty list of cuts must differ from no list (automatic cuts).
    template <class Fields>
    static void describe(Fields& fields, std::vector<Cut>& cuts)
    {
        fields(1, cuts);
    }

    template <class Fields>
    static void describe(Fields& fields, Cut& cut)
    {
        fields(1, cut.first);
        fields(2, cut.second);
    }

    template <class Fields>
    static void describe(Fields& fields, GivenRole& given)
    {
        fields(1, given.box);
        fields(2, given.role);
    }

    template <class Fields>
    static void describe(Fields& fields, Filing& filing)
    {
        fields(1, filing.documentClass);
        fields(2, filing.fields);
        fields(3, filing.titlePage);
        fields(4, filing.outlines);
    }

    template <class Fields>
    static void describe(Fields& fields, PageLayout& layout)
    {
        fields(1, layout.blocks);
        fields(2, layout.articles);
        fields(3, layout.unread);
        fields(4, layout.quality);
        fields(5, layout.arranged);
    }

    template <class Fields>
    static void describe(Fields& fields, PageBlock& block)
    {
        fields(1, block.kind);
        fields(2, block.outline);
        fields(3, block.table);
    }

    template <class Fields>
    static void describe(Fields& fields, PageArticle& article)
    {
        fields(1, article.blocks);
    }

    template <class Fields>
    static void describe(Fields& fields, TableGrid& table)
    {
        fields(1, table.rows);
        fields(2, table.columns);
        fields(3, table.cells);
    }

    template <class Fields>
    static void describe(Fields& fields, TableCell& cell)
    {
        fields(1, cell.row);
        fields(2, cell.column);
        fields(3, cell.rows);
        fields(4, cell.columns);
        fields(5, cell.box);
    }

    template <class Fields>
    static void describe(Fields& fields, Line& line)
    {
        fields(1, line.direction);
        fields(2, line.field);
        fields(3, line.role);
        fields(4, line.block);
        fields(5, line.article);
        fields(6, line.continues);
        fields(7, line.characters);
        fields(8, line.completesWord);
        fields(9, line.cell);
    }

    template <class Fields>
    static void describe(Fields& fields, Character& character)
    {
        fields(1, character.text);
        fields(2, character.box);
        fields(3, character.confidence);
        fields(4, character.evidence);
        fields(5, character.style);
        fields(6, character.afterSpace);
        fields(7, character.confirmed);
        fields(8, character.drawn);
        fields(9, character.alternatives);
    }

    template <class Fields>
    static void describe(Fields& fields, Alternative& other)
    {
        fields(1, other.text);
        fields(2, other.confidence);
        fields(3, other.evidence);
    }

    template <class Fields>
    static void describe(Fields& fields, Evidence& evidence)
    {
        fields(1, evidence.network);
        fields(2, evidence.similarity);
        fields(3, evidence.context);
        fields(4, evidence.taught);
    }

    template <class Fields>
    static void describe(Fields& fields, std::array<cv::Point, 4>& corners)
    {
        fields(1, corners[0]);
        fields(2, corners[1]);
        fields(3, corners[2]);
        fields(4, corners[3]);
    }

    template <class Fields>
    static void describe(Fields& fields, cv::Rect& box)
    {
        fields(1, box.x);
        fields(2, box.y);
        fields(3, box.width);
        fields(4, box.height);
    }

    template <class Fields>
    static void describe(Fields& fields, cv::Size& size)
    {
        fields(1, size.width);
        fields(2, size.height);
    }

    template <class Fields, class Number>
    static void describe(Fields& fields, cv::Point_<Number>& point)
    {
        fields(1, point.x);
        fields(2, point.y);
    }

    template <class Enum>
    static const std::string& nameOf(Enum value)
    {
        return midashi::nameOf(value);
    }

    /// An unknown name, from a later release, gives the default or the most conservative value.
    template <class Enum>
    static void assign(Enum& value, const std::string& name)
    {
        value = named<Enum>(name).value_or(value);
    }
    static void assign(Mode& mode, const std::string& name) { mode = named<Mode>(name).value_or(Mode::Auto); }
    static void assign(BlockKind& kind, const std::string& name)
    {
        kind = named<BlockKind>(name).value_or(BlockKind::Other);
    }

    template <class Value>
    static bool isValid(const Value& /*value*/)
    {
        return true;
    }
    static bool isValid(int value) { return value >= -MostCoordinate && value <= MostCoordinate; }
    static bool isValid(float value) { return std::abs(value) <= MostCoordinate; }
    static bool isValid(const cv::Size& size) { return size.width >= 0 && size.height >= 0; }
    static bool isValid(const cv::Rect& box) { return isValid(box.size()); }
    static bool isValid(const Alternative& other) { return !other.text.empty(); }
    static bool isValid(const Character& character) { return !character.text.empty(); }
    static bool isValid(const Line& line) { return !line.characters.empty() && line.block >= 0 && line.article >= 0; }
    static bool isValid(const Filing& filing) { return filing.outlines.size() <= filing.fields.size(); }
    static bool isValid(const SourceGrid& grid) { return !grid.size.empty(); }
    static bool isValid(const Scan& scan) { return !scan.regions.empty(); }
    static bool isValid(const TableGrid& table)
    {
        return std::ranges::all_of(table.cells, [&](const TableCell& cell) {
            const cv::Rect place(cell.column, cell.row, cell.columns, cell.rows);
            return !place.empty() && (place & cv::Rect(0, 0, table.columns, table.rows)) == place;
        });
    }
    static bool isValid(const PageLayout& layout)
    {
        return std::ranges::all_of(layout.articles, [&](const PageArticle& article) {
            return std::ranges::all_of(article.blocks, [&](int block) { return layout.block(block) != nullptr; });
        });
    }
    static bool isValid(const RegionSettings& settings)
    {
        const int level = settings.level.value_or(0);
        const float theta = settings.theta.value_or(1);
        return level >= 0 && level <= 255 && settings.windowWidth >= 0 && theta > 0 && theta <= 1 &&
               std::abs(settings.slope) < 1;
    }

private:
    static constexpr int MostCoordinate = 1 << 20;
};

} // namespace midashi
