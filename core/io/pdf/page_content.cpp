#include "core/io/pdf/page_content.h"

#include "core/io/pdf/annotations.h"

#include <QLineF>

#include <set>

namespace midashi {
namespace {

/// Walks a page's content streams, and those of its form XObjects.
class ContentWalker : public PdfObject::ParserCallbacks {
public:
    struct Picture {
        double density;
        QRectF place;
    };

    std::vector<Picture> pictures;
    PageContent content;

    explicit ContentWalker(const PdfObject& resources) : m_resources(resources) {}

    void handleObject(PdfObject object) override
    {
        // No scan has more, even with every character in a text layer. This also stops a recursive form XObject.
        constexpr int MostObjects = 500'000;
        if (++m_objects > MostObjects) {
            content.drawsMore = content.hasText = true;
            terminateParsing();
        }
        if (object.isOperator())
            perform(object.getOperatorValue(), std::exchange(m_operands, {}));
        else
            m_operands.push_back(object);
    }

    void handleEOF() override {}

private:
    struct State {
        QTransform matrix;
        bool textHidden = false;
    };

    static QTransform matrixIn(PdfObject array)
    {
        const auto [a, b, c, d, e, f] = array.getArrayAsMatrix();
        return array.isMatrix() ? QTransform(a, b, c, d, e, f) : QTransform();
    }

    void perform(const std::string& name, std::vector<PdfObject> given)
    {
        constexpr int HiddenMode = 3;
        static const std::set<std::string> showsText = {"Tj", "TJ", "'", "\""};
        static const std::set<std::string> paints = {"S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "sh", "BI"};
        if (name == "q") {
            m_saved.push_back(m_state);
        } else if (name == "Q" && !m_saved.empty()) {
            m_state = m_saved.back();
            m_saved.pop_back();
        } else if (name == "cm") {
            m_state.matrix = matrixIn(PdfObject::newArray(given)) * m_state.matrix;
        } else if (name == "Tr" && !given.empty()) {
            m_state.textHidden = given.front().isInteger() && given.front().getIntValue() == HiddenMode;
        } else if (name == "Do" && !given.empty() && given.front().isName()) {
            draw(entryOf(entryOf(m_resources, "/XObject"), given.front().getName()));
        } else {
            content.hasText |= showsText.contains(name);
            content.drawsMore |= paints.contains(name) || (showsText.contains(name) && !m_state.textHidden);
        }
    }

    void draw(PdfObject object)
    {
        constexpr int MostDepth = 8;
        if (object.isImage(false)) {
            const auto density = [&](const char* key, QPointF side) {
                PdfObject pixels = entryOf(object, key);
                const double length = m_state.matrix.map(QLineF({}, side)).length();
                return pixels.isNumber() && length > 0 ? pixels.getNumericValue() / length : 0;
            };
            content.pictures.emplace(object.getObjGen(), object);
            pictures.push_back({std::max(density("/Width", {1, 0}), density("/Height", {0, 1})),
                                m_state.matrix.mapRect(QRectF(0, 0, 1, 1))});
        } else if (object.isFormXObject() && m_depth < MostDepth) {
            const auto outer = std::tuple(m_state, m_resources, m_depth++);
            m_state.matrix = matrixIn(entryOf(object, "/Matrix")) * m_state.matrix;
            if (entryOf(object, "/Resources").isDictionary())
                m_resources = entryOf(object, "/Resources");
            object.parseAsContents(this);
            std::tie(m_state, m_resources, m_depth) = outer;
        }
    }

    PdfObject m_resources;
    std::vector<PdfObject> m_operands;
    State m_state;
    std::vector<State> m_saved;
    int m_depth = 0;
    int m_objects = 0;
};

} // namespace

PageContent contentOf(QPDFPageObjectHelper page)
{
    // A smaller image is a logo or a signature.
    constexpr double FairPart = 0.05;
    ContentWalker walker(page.getAttribute("/Resources", false));
    page.parseContents(&walker);
    PageContent content = walker.content;
    content.drawsMore |= !drawnAnnotations(page).empty();
    const PdfView view(page);
    const QRectF whole = view.toPage.mapRect(QRectF({}, view.size));
    std::ranges::sort(walker.pictures, std::greater(), &ContentWalker::Picture::density);
    for (const auto& [density, place] : walker.pictures) {
        const QRectF shown = place & whole;
        content.coverage += shown.width() * shown.height() / (whole.width() * whole.height());
        if (content.density == 0 && content.coverage >= FairPart)
            content.density = density;
    }
    content.drawsMore |= !walker.pictures.empty() && walker.pictures.front().density > 1.01 * content.density;
    return content;
}

} // namespace midashi
