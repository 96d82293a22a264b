// PDF viewers insert a space at every gap, and start a new word where the font size changes. So a line is one string of
// one size, whose glyphs are widened to meet their neighbours. Vertical and right-to-left lines are the same string
// rotated, which every viewer keeps in order.

#include "core/io/pdf/hidden_text.h"

#include "core/io/qt_bridge.h"
#include "core/support/statistics.h"

#include <QLineF>

namespace midashi {
namespace {

/// A glyph in the coordinates of its line, in which the text runs along x.
struct Cell {
    QString text;
    QRectF box;
};

std::vector<Cell> cellsOf(const Line& line, const QTransform& toLine)
{
    std::vector<Cell> cells;
    for (const Character& character : line.characters) {
        const QRectF box = toLine.mapRect(toQRectF(character.box));
        if (character.afterSpace && !cells.empty())
            cells.push_back(
                {QStringLiteral(" "), QRectF(QPointF(cells.back().box.right(), box.top()), box.bottomLeft())});
        // Digits that stand side by side in a vertical line share their cell.
        const QString text = toQString(character.text);
        const qsizetype parts = text.size() == std::ssize(character.text) ? text.size() : 1;
        for (qsizetype i = 0; i < parts; ++i)
            cells.push_back({parts == 1 ? text : text.mid(i, 1),
                             {box.x() + box.width() * i / parts, box.y(), box.width() / parts, box.height()}});
    }
    return cells;
}

/// The boundary between two cells. Punctuation and spaces absorb the whole gap, so that letters keep their positions.
double seamBetween(const Cell& before, const Cell& after)
{
    const auto yields = [](const Cell& cell) { return cell.text.front().isPunct() || cell.text.front().isSpace(); };
    if (yields(before) == yields(after))
        return (before.box.right() + after.box.left()) / 2;
    return yields(before) ? after.box.left() : before.box.right();
}

std::string stringOf(std::span<const Cell> cells, double em, const QTransform& toView, HiddenFont& font)
{
    QRectF all;
    for (const Cell& cell : cells)
        all |= cell.box;
    // Poppler splits a skewed string into single letters, so a slight tilt is ignored.
    const QLineF course(cells.front().box.center(), cells.back().box.center());
    const bool tilted = std::abs(course.dy()) > 0.4 * em && course.dx() > 0.9 * std::abs(course.dy());
    const double slope = tilted ? course.dy() / course.dx() : 0;
    const double start = cells.front().box.left();
    const double middle = tilted ? course.y1() + slope * (start - course.x1()) : all.center().y();
    std::string codes;
    int steps = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const double end = i + 1 < cells.size() ? seamBetween(cells[i], cells[i + 1]) : cells[i].box.right();
        // Viewers treat identical letters that nearly coincide as one letter overprinted for fake bold.
        constexpr int LeastSteps = 3;
        const int width = std::clamp(qRound((end - start) / em * BlankGlyphs::StepsPerEm) - steps, LeastSteps,
                                     BlankGlyphs::MostSteps);
        codes += font.code(cells[i].text, width);
        steps += width;
    }
    const QTransform placement(em, slope * em, 0, -em, start, middle + (0.5 - BlankGlyphs::Descent) * em);
    return operands(placement * toView) + "Tm <" + codes + "> Tj\n";
}

/// `scale` maps the line's pixels to the units of the upright page, and `toView` is applied after it.
std::string stringsOf(const Line& line, const QTransform& scale, const QTransform& toView, HiddenFont& font)
{
    constexpr std::array Angles = {0, 90, 180};
    const QTransform turn = QTransform().rotate(Angles[static_cast<std::size_t>(line.direction)]);
    const std::vector<Cell> cells = cellsOf(line, scale * turn.inverted());
    if (cells.empty())
        return {};
    std::vector<float> sizes;
    std::vector<float> gaps;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        sizes.push_back(cells[i].box.height());
        gaps.push_back(i > 0 ? cells[i].box.left() - cells[i - 1].box.right() : 0);
    }
    const double em = std::max(quantile(sizes, 0.5F), 0.01F);
    // A letter-spaced line must stay searchable as a whole.
    const double widestGap = std::clamp(1.5 * quantile(gaps, 0.5F), 0.8 * em, 2.5 * em);
    std::string strings;
    for (std::size_t first = 0, next = 1; first < cells.size(); ++next) {
        if (next < cells.size() && gaps[next] < widestGap && cells[next - 1].box.width() < 3 * em)
            continue;
        strings += stringOf(std::span(cells).subspan(first, next - first), em, turn * toView, font);
        first = next;
    }
    return strings;
}

/// Adds the font under an unused name, without modifying resources that the page shares with others.
std::string addFont(QPDFPageObjectHelper& page, const PdfObject& font)
{
    const auto copyOf = [](PdfObject old) {
        return old.isDictionary() ? old.shallowCopy() : PdfObject::newDictionary();
    };
    PdfObject resources = copyOf(page.getAttribute("/Resources", false));
    PdfObject fonts = copyOf(resources.getKey("/Font"));
    std::string name = "/Hidden";
    while (fonts.hasKey(name))
        name += 'X';
    fonts.replaceKey(name, font);
    resources.replaceKey("/Font", fonts);
    page.getObjectHandle().replaceKey("/Resources", resources);
    return name;
}

} // namespace

void addHiddenText(QPDFPageObjectHelper page, const PageText& text, const BlankGlyphs& glyphs)
{
    if (text.blocks.empty() || text.size.empty())
        return;
    const PdfView view(page);
    const PageText upright = turned(text, text.rotation);
    const QSizeF size = swapsAxes(text.rotation) ? view.size.transposed() : view.size;
    const QTransform scale =
        QTransform::fromScale(size.width() / upright.size.width, size.height() / upright.size.height);
    const QTransform toView = QImage::trueMatrix(QTransform().rotate(-degreesOf(text.rotation)), 1, 1);
    const QTransform toPage = QTransform::fromScale(1 / size.width(), 1 / size.height()) * toView *
                              QTransform::fromScale(view.size.width(), view.size.height()) * view.toPage;
    HiddenFont font;
    // Ruby comes last, so that it does not interrupt a sentence.
    std::array<std::string, 2> strings;
    for (const std::vector<Line>& block : upright.blocks)
        for (const Line& line : block)
            strings[line.role == TextRole::Ruby ? 1 : 0] += stringsOf(line, scale, toPage, font);
    if (font.isEmpty())
        return;
    QPDF& pdf = *page.getObjectHandle().getOwningQPDF();
    const std::string layer =
        "q BT 3 Tr " + addFont(page, font.define(pdf, glyphs)) + " 1 Tf\n" + strings[0] + strings[1] + "ET Q\n";
    // Prepended, so that the graphics state left by the page's own content cannot affect it.
    page.addPageContents(deflatedStream(pdf, layer), true);
}

} // namespace midashi
