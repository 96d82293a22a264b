#include "core/forms/register/semantics.h"

#include "core/support/unicode.h"
#include "core/tables/frames.h"

#include <numeric>

namespace midashi {
namespace {

enum Axis { Row, Column };
constexpr int Nowhere = -1;

int extent(const Frame& frame, Axis axis)
{
    return axis == Row ? frame.box.height : frame.box.width;
}

/// The RN and BN entries of the relation matrix. Following them step by step reaches the RW and BW ones that matter:
/// those in the same table.
class Neighbours {
public:
    explicit Neighbours(const std::vector<Frame>& frames)
        : m_before(frames.size(), {Nowhere, Nowhere}), m_after(frames.size())
    {
        for (int i = 0; i < std::ssize(frames); ++i) {
            for (int j = 0; j < std::ssize(frames); ++j) {
                const Relation relation = relationOf(frames[i].box, frames[j].box);
                if (relation != Relation::RightNeighbour && relation != Relation::Beneath)
                    continue;
                const Axis axis = relation == Relation::Beneath ? Column : Row;
                m_before[j][axis] = i;
                m_after[i][axis].push_back(j);
            }
        }
    }

    /// The frame to the left or above, which is at least as large.
    int before(int frame, Axis axis) const { return m_before[frame][axis]; }
    const std::vector<int>& after(int frame, Axis axis) const { return m_after[frame][axis]; }

private:
    std::vector<std::array<int, 2>> m_before;
    std::vector<std::array<std::vector<int>, 2>> m_after;
};

class Understanding {
public:
    Understanding(std::vector<Frame>& frames, const std::vector<Content>& contents)
        : m_frames(frames), m_contents(contents), m_neighbours(frames)
    {
    }

    /// Works from the bottom right, since words are a label only if they label something after them.
    void assignRoles()
    {
        std::vector<int> order(m_frames.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(),
                                 [this](int i) { return m_frames[i].box.x + m_frames[i].box.y; });
        for (const int i : order) {
            const Content& content = m_contents[i];
            const bool bareCorner = content.kind == Content::Empty && !content.seenLabel && isCorner(i);
            m_frames[i].role = content.seenAs && !bareCorner ? *content.seenAs : roleOf(i);
            if (content.seenAsNoField && m_frames[i].role == Role::Field)
                m_frames[i].role = Role::Other;
            const bool labelled = m_frames[i].role == Role::Label || (content.roomy && !content.itemised);
            m_frames[i].label = content.seenAs ? content.words : labelled ? content.label : "";
        }
    }

    /// A field inherits the labels of its row and its column. Where it has both, one whose extent does not match the
    /// field is ignored as a mere neighbour: forms stack unrelated rows.
    void link(int field)
    {
        std::vector<int> row = labelsBefore(field, Row);
        std::vector<int> column = labelsBefore(field, Column);
        const auto fits = [&](const std::vector<int>& labels, Axis axis) {
            return extent(m_frames[labels.back()], axis) - extent(m_frames[field], axis) <= FrameTolerance;
        };
        const bool ownLabel = !m_frames[field].label.empty();
        if (!column.empty() && (!row.empty() || ownLabel) && !fits(column, Column) && !headsTable(column.back()))
            column.clear();
        const bool direct = !row.empty() && row.back() == m_neighbours.before(field, Row);
        // A label that already has another field does not also apply to a field that has a better label.
        const auto serves = [this](int label) {
            return ownsField(label) || anyAfter(label, Column, [this](int next) { return isPlainField(next); });
        };
        while (!row.empty() && serves(row.back()) &&
               (ownLabel ? !direct || fits(row, Row) : !direct && !column.empty() && !fits(row, Row)))
            row.pop_back();
        m_frames[field].links.assign(row.begin(), row.end());
        m_frames[field].links.insert(m_frames[field].links.end(), column.begin(), column.end());
        addSeenLabel(field);
    }

private:
    /// Links the label that the network predicted. The relation matrix may miss it: outside the table, or with no rule
    /// in between.
    void addSeenLabel(int field)
    {
        const std::optional<cv::Point>& point = m_contents[field].seenLabel;
        const auto label = std::ranges::find_if(m_frames, [&](const Frame& frame) {
            return point && frame.role == Role::Label && frame.box.contains(*point);
        });
        std::vector<std::int32_t>& links = m_frames[field].links;
        const auto index = static_cast<std::int32_t>(label - m_frames.begin());
        if (label != m_frames.end() && std::ranges::count(links, index) == 0)
            links.push_back(index);
    }

    bool isBlank(int frame) const
    {
        return m_contents[frame].kind == Content::Empty || m_contents[frame].kind == Content::Units;
    }
    bool isPlainField(int frame) const { return m_frames[frame].role == Role::Field && m_frames[frame].label.empty(); }

    template <class Predicate>
    bool anyAfter(int frame, Axis axis, const Predicate& predicate) const
    {
        return std::ranges::any_of(m_neighbours.after(frame, axis), predicate);
    }

    /// Whether it is a row label: it has a field of its own on its right.
    bool ownsField(int label) const
    {
        return anyAfter(label, Row, [this](int next) { return isPlainField(next); });
    }

    /// Whether it is one of a row of column headers.
    bool headsTable(int label) const
    {
        const auto isHeader = [this](int other) {
            return other != Nowhere && m_frames[other].role == Role::Label && !ownsField(other);
        };
        return isHeader(m_neighbours.before(label, Row)) || anyAfter(label, Row, isHeader);
    }

    bool followsWords(int frame) const
    {
        const auto isWords = [this](int other) { return other != Nowhere && m_contents[other].kind == Content::Words; };
        return isWords(m_neighbours.before(frame, Row)) || isWords(m_neighbours.before(frame, Column));
    }

    Role roleOf(int frame) const
    {
        const Content& content = m_contents[frame];
        const cv::Rect& box = m_frames[frame].box;
        if (content.kind == Content::Prose)
            return Role::Other;
        if (content.kind == Content::Empty)
            return isCorner(frame) ? Role::Other : Role::Field;
        if (content.kind == Content::Units)
            return content.unitKind || box.width > 2 * box.height ? Role::Field : Role::Other;
        if (content.kind == Content::Choices || content.hasUnits)
            return Role::Field;
        const auto blank = [this](int next) { return isBlank(next) && m_frames[next].role == Role::Field; };
        const auto useful = [this](int next) { return m_frames[next].role != Role::Other; };
        const auto headed = [&](int next) { return isPlainField(next) && !hasRowLabel(next); };
        if (anyAfter(frame, Row, blank))
            return Role::Label;
        if (isEntry(frame))
            return Role::Field;
        if (anyAfter(frame, Row, [this](int next) { return m_contents[next].kind == Content::Prose; }))
            return Role::Other;
        if (content.roomy)
            return anyAfter(frame, Column, headed) && !hasRowLabel(frame) ? Role::Label : Role::Field;
        const bool nested = hasRowLabel(frame) && anyAfter(frame, Row, useful) &&
                            m_frames[m_neighbours.before(frame, Row)].box.height > box.height + FrameTolerance;
        if (content.itemised && hasRowLabel(frame) && !nested && !anyAfter(frame, Column, headed))
            return Role::Field;
        const auto narrower = [&](int next) {
            return m_frames[next].role == Role::Label && m_frames[next].box.width < box.width - FrameTolerance;
        };
        const auto aligned = [&](int next) {
            return isPlainField(next) && m_frames[next].box.width >= box.width - FrameTolerance;
        };
        if (anyAfter(frame, Row, useful) || anyAfter(frame, Column, headed) || anyAfter(frame, Column, aligned) ||
            anyAfter(frame, Column, narrower))
            return Role::Label;
        return followsWords(frame) ? Role::Field : Role::Other;
    }

    /// Whether the frame directly to its left has words and is not itself a field.
    bool hasRowLabel(int frame) const
    {
        const int left = m_neighbours.before(frame, Row);
        return left != Nowhere && m_contents[left].kind == Content::Words && !m_contents[left].hasUnits;
    }

    /// The empty cell where a header row and a header column meet.
    bool isCorner(int frame) const
    {
        const auto label = [this](int next) { return m_frames[next].role == Role::Label; };
        return m_neighbours.before(frame, Row) == Nowhere && m_neighbours.before(frame, Column) == Nowhere &&
               anyAfter(frame, Row, label) && anyAfter(frame, Column, label);
    }

    /// Walks left or up, over other fields, to the nearest label and then to those that span it. Outermost first.
    std::vector<int> labelsBefore(int field, Axis axis) const
    {
        std::vector<int> labels;
        for (int at = m_neighbours.before(field, axis); at != Nowhere; at = m_neighbours.before(at, axis)) {
            const Frame& frame = m_frames[at];
            const bool label = frame.role == Role::Label;
            // A column ends where the rows above have labels of their own.
            if (axis == Column && (label ? ownsField(at) : !labels.empty() || !frame.label.empty()))
                break;
            if (label &&
                (labels.empty() || extent(frame, axis) > extent(m_frames[labels.back()], axis) + FrameTolerance))
                labels.push_back(at);
        }
        std::ranges::reverse(labels);
        return labels;
    }

    /// Words between a column's header and its empty cells are a preprinted entry.
    bool isEntry(int frame) const
    {
        const int above = m_neighbours.before(frame, Column);
        const auto alike = [&](int next) {
            return m_contents[next].kind == Content::Empty &&
                   cv::norm(cv::Point(m_frames[next].box.size() - m_frames[frame].box.size())) < FrameTolerance;
        };
        return above != Nowhere && m_contents[above].kind == Content::Words &&
               m_frames[above].box.width <= m_frames[frame].box.width + FrameTolerance &&
               anyAfter(frame, Column, alike);
    }

    std::vector<Frame>& m_frames;
    const std::vector<Content>& m_contents;
    Neighbours m_neighbours;
};

FieldKind kindOf(const Frame& field, const Content& content, const Term* term)
{
    const bool ticked = !field.printed.empty() && isTickBox(field.printed.front().text) && field.cells == 1;
    if (content.kind == Content::Choices || ticked || (content.kind == Content::Words && content.itemised))
        return FieldKind::Choice;
    const FieldKind named = term != nullptr ? term->kind.value_or(FieldKind::Text) : FieldKind::Text;
    if (content.unitKind && named == FieldKind::Text)
        return *content.unitKind;
    return field.cells > 1 && named == FieldKind::Text ? FieldKind::Numerals : named;
}

} // namespace

void joinCombs(std::vector<Frame>& frames, std::vector<Content>& contents)
{
    constexpr std::size_t FewestCells = 3;
    const Neighbours neighbours(frames);
    const auto isCell = [&](int i) {
        const cv::Rect& box = frames[i].box;
        return contents[i].kind == Content::Empty && frames[i].cells == 1 && box.width < 1.25 * box.height &&
               box.width < 110;
    };
    const auto isHeaded = [&](int i) {
        int above = neighbours.before(i, Column);
        while (above != Nowhere && contents[above].kind == Content::Empty)
            above = neighbours.before(above, Column);
        return above != Nowhere && contents[above].kind == Content::Words &&
               frames[above].box.width <= frames[i].box.width + FrameTolerance;
    };
    for (int first = 0; first < std::ssize(frames); ++first) {
        std::vector<int> run;
        for (int at = first;
             isCell(at) && cv::norm(cv::Point(frames[at].box.size() - frames[first].box.size())) < FrameTolerance;) {
            run.push_back(at);
            if (neighbours.after(at, Row).empty())
                break;
            at = neighbours.after(at, Row).front();
        }
        if (run.size() < FewestCells || 2 * std::ranges::count_if(run, isHeaded) > std::ssize(run))
            continue;
        for (const int cell : run)
            frames[cell].cells = 0;
        frames[first].box |= frames[run.back()].box;
        frames[first].cells = static_cast<std::int32_t>(run.size());
    }
    for (auto i = std::ssize(frames); i-- > 0;) {
        if (frames[i].cells == 0) {
            frames.erase(frames.begin() + i);
            contents.erase(contents.begin() + i);
        }
    }
}

const Term* termFor(const std::vector<std::string>& labels, const Vocabulary& vocabulary)
{
    for (auto label = labels.rbegin(); label != labels.rend(); ++label)
        if (const Term* term = vocabulary.meaningOf(toUtf32(*label)); term != nullptr && term->kind)
            return term;
    return nullptr;
}

void understand(std::vector<Frame>& frames, const std::vector<Content>& contents, const Vocabulary& vocabulary)
{
    Understanding understanding(frames, contents);
    understanding.assignRoles();
    for (int i = 0; i < std::ssize(frames); ++i)
        if (frames[i].role == Role::Field)
            understanding.link(i);
    const Form linked{{}, frames, {}};
    for (const std::size_t field : linked.fields())
        frames[field].kind = kindOf(frames[field], contents[field], termFor(linked.labelsOf(field), vocabulary));
}

} // namespace midashi
