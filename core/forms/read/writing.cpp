#include "core/forms/read/writing.h"

#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In pixels: the minimum area of a stroke, and the gap that removing a rule leaves in one.
constexpr int SmallestEntry = 36;
constexpr int RuleGap = 9;
/// A component belongs to a field that holds this fraction of its pixels inside any field, and this fraction of all its
/// pixels.
constexpr double LeastShareAmongFields = 0.7;
constexpr double LeastShareInField = 0.2;
/// With more of its pixels in other fields, it has to be reviewed.
constexpr double MostStrayShare = 0.15;
/// Minimums for writing outside the fields: its pixels well clear of the preprint, and its height and width.
constexpr int LeastOutsideArea = 70;
constexpr int LeastOutsideSide = 12;
/// Scanner shadows reach this far in from the edge.
constexpr int PageMargin = 24;
/// Longer than any stroke of a character.
constexpr int LeastRuleLength = 61;

/// Whether all the ink lies within the characters of labels. It is then just preprint that was binarised differently
/// from the blank form.
bool isPartOfLabels(const cv::Mat1b& ink, const cv::Rect& box, const Form& form)
{
    constexpr double MostElsewhere = 0.1;
    cv::Mat1b elsewhere = ink.clone();
    for (const Frame& frame : form.frames)
        for (const Printed& character : frame.printed)
            if (const cv::Rect common = grown(character.box, character.box.height / 10) & box;
                frame.role == Role::Label && !common.empty())
                elsewhere(common - box.tl()) = 0;
    return cv::countNonZero(elsewhere) < MostElsewhere * cv::countNonZero(ink);
}

/// Strokes that show only as a thicker part of a horizontal rule, above or below the other `strokes`, such as the
/// bottom stroke of 二.
cv::Mat1b strokesAlongRules(const cv::Mat1b& rules, const cv::Mat1b& besideRules, const cv::Mat1b& strokes)
{
    const cv::Size leastStroke(17, 2);
    const cv::Size withinCharacter(13, 61);
    cv::Mat1b lying;
    // Opening with an even-sized kernel would shift the result by a pixel.
    cv::erode(besideRules & dilated(rules, 5), lying, cv::Mat1b::ones(leastStroke));
    return besideRules & morphed(lying, cv::MORPH_DILATE, {leastStroke.width, 3}) &
           morphed(strokes, cv::MORPH_DILATE, withinCharacter);
}

/// Restores the parts of the strokes that overlap the preprint: whatever thickens a rule next to them, and the rule
/// itself where they cross it. `onPrint` is the scan's ink on the preprint, and `strokes` covers `inner` of it.
cv::Mat1b strokesOverPreprint(const cv::Mat1b& strokes, const cv::Mat1b& onPrint, const cv::Rect& inner)
{
    constexpr int Reach = 7;
    constexpr int LeastPen = 3;
    const cv::Mat1b level = morphed(onPrint, cv::MORPH_OPEN, {LeastRuleLength, 1})(inner);
    const cv::Mat1b plumb = morphed(onPrint, cv::MORPH_OPEN, {1, LeastRuleLength})(inner);
    const cv::Mat1b besideRules = onPrint(inner) & ~level & ~plumb;
    const cv::Mat1b clear =
        strokes | (besideRules & dilated(strokes, Reach)) | strokesAlongRules(level, besideRules, strokes);
    const cv::Mat1b down = morphed(clear, cv::MORPH_CLOSE, {LeastPen, Reach}) & ~plumb;
    const cv::Mat1b across = morphed(clear, cv::MORPH_CLOSE, {Reach, LeastPen}) & ~level;
    return clear | (onPrint(inner) & (down | across));
}

} // namespace

cv::Mat1b dilated(const cv::Mat1b& mask, int side)
{
    cv::Mat1b result;
    cv::dilate(mask, result, cv::Mat1b::ones(side, side));
    return result;
}

Writing::Writing(const Aligned& scan)
    : m_scan(scan), m_fields(scan.form->fields()), m_printed(dilated(scan.form->blank, 5))
{
    constexpr int SmallestDot = 4;
    const cv::Mat1b added = scan.picture.ink & ~m_printed;
    std::vector<std::vector<cv::Point>> outlines;
    std::vector<cv::Vec4i> nesting;
    cv::findContours(dilated(added, RuleGap), outlines, nesting, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
    for (int i = 0; i < std::ssize(outlines); ++i) {
        const cv::Rect box = cv::boundingRect(outlines[i]);
        if (nesting[i][3] >= 0 || cv::countNonZero(added(box)) < SmallestDot)
            continue;
        std::vector<std::vector<cv::Point>> withHoles{outlines[i]};
        for (int hole = nesting[i][2]; hole >= 0; hole = nesting[hole][0])
            withHoles.push_back(outlines[hole]);
        cv::Mat1b inside = cv::Mat1b::zeros(box.size());
        cv::fillPoly(inside, withHoles, 255, cv::LINE_8, 0, -box.tl());
        place(m_blots.emplace_back(Blot{box, inside & added(box), {}}));
    }
}

void Writing::place(Blot& blot) const
{
    int inFields = 0;
    int most = 0;
    for (const std::size_t field : m_fields) {
        const cv::Rect common = blot.box & m_scan.form->frames[field].box;
        const int inside = common.empty() ? 0 : cv::countNonZero(blot.ink(common - blot.box.tl()));
        inFields += inside;
        if (inside > most) {
            most = inside;
            blot.owner = field;
        }
    }
    const int all = cv::countNonZero(blot.ink);
    blot.isOutside = inFields < LeastShareInField * all;
    blot.strays = inFields - most > std::max<double>(SmallestEntry, MostStrayShare * all);
    if (most < LeastShareInField * all || most < LeastShareAmongFields * inFields)
        blot.owner.reset();
}

Entry Writing::entryOf(const cv::Rect& box, const cv::Mat1b& added) const
{
    // A dash or two is only the residue of a misaligned rule.
    if (cv::countNonZero(withoutSpecks(added, SmallestEntry)) == 0 || isPartOfLabels(added, box, *m_scan.form))
        return {};
    const cv::Rect around = clampedTo(m_printed.size(), grown(box, LeastRuleLength));
    const cv::Mat1b onPrint = m_scan.picture.ink(around) & m_printed(around);
    const cv::Rect inner = box - around.tl();
    const cv::Mat1b joined = withoutDust(strokesOverPreprint(added, onPrint, inner), UsualWriting);
    const cv::Mat1b own = joined & added;
    if (cv::countNonZero(withoutSpecks(own, SmallestEntry)) == 0)
        return {};
    cv::Mat1b grey = m_scan.picture.grey(box).clone();
    const cv::Mat1b print = dilated(onPrint(inner) & ~joined, 3) & ~joined;
    grey.setTo(medianLevel(grey), print | ~dilated(joined, 5));
    return {grey, joined, box.tl(), morphed(onPrint, cv::MORPH_OPEN, {LeastRuleLength, 1})(inner)};
}

Entry Writing::inField(std::size_t field) const
{
    const cv::Rect own = clampedTo(m_printed.size(), grown(m_scan.form->frames[field].box, -1));
    cv::Rect box = own;
    for (const Blot& blot : m_blots)
        box |= blot.owner == field ? blot.box : own;
    cv::Mat1b ink = cv::Mat1b::zeros(box.size());
    for (const Blot& blot : m_blots) {
        const bool shared = !blot.owner && !blot.isOutside;
        const cv::Rect part = blot.owner == field ? blot.box : shared ? blot.box & own : cv::Rect();
        if (!part.empty())
            ink(part - box.tl()) |= blot.ink(part - blot.box.tl());
    }
    if (cv::countNonZero(ink) < SmallestEntry)
        return {};
    Entry entry = entryOf(box, ink);
    for (const Blot& blot : m_blots) {
        // The next character of the same line, across the field's edge.
        const auto goesOnFrom = [&](const Blot& other) {
            const cv::Rect met = grown(blot.box, RuleGap / 2) & other.box;
            return other.owner && other.owner != field && met.height > 0.6F * UsualWriting && met.height > met.width;
        };
        if (!(blot.box & own).empty() &&
            (blot.strays || (blot.owner == field && std::ranges::any_of(m_blots, goesOnFrom))))
            entry.strays.push_back(blot.box);
    }
    return entry;
}

std::vector<Entry> Writing::outside() const
{
    // Characters this close together form one note.
    const cv::Size wordGap(cvRound(1.5F * UsualWriting), RuleGap);
    const cv::Rect page = grown(boundsOf(m_printed), -PageMargin);
    std::vector<cv::Rect> notes;
    for (const Blot& blot : m_blots) {
        if (!blot.isOutside || (blot.box & page) != blot.box || blot.box.area() < LeastOutsideArea)
            continue;
        const cv::Mat1b clear = blot.ink & ~dilated(m_printed(blot.box), 5);
        const cv::Rect inked = cv::boundingRect(clear);
        if (cv::countNonZero(clear) < LeastOutsideArea || inked.height < LeastOutsideSide)
            continue;
        cv::Rect note = blot.box;
        const auto isNear = [&](const cv::Rect& other) {
            return !(cv::Rect(note.tl() - cv::Point(wordGap), note.br() + cv::Point(wordGap)) & other).empty();
        };
        for (auto near = notes.begin(); (near = std::ranges::find_if(notes, isNear)) != notes.end(); notes.erase(near))
            note |= *near;
        notes.push_back(note);
    }
    std::ranges::stable_sort(notes, {}, &cv::Rect::y);
    std::vector<Entry> entries;
    for (const cv::Rect& note : notes) {
        const cv::Rect box = clampedTo(m_printed.size(), note - cv::Point(wordGap) + wordGap * 2);
        cv::Mat1b ink = cv::Mat1b::zeros(box.size());
        for (const Blot& blot : m_blots)
            if (blot.isOutside && (blot.box & box) == blot.box)
                ink(blot.box - box.tl()) |= blot.ink;
        if (Entry entry = entryOf(box, ink); !entry.ink.empty())
            entries.push_back(std::move(entry));
    }
    return entries;
}

} // namespace midashi
