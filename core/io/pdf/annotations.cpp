#include "core/io/pdf/annotations.h"

#include "core/dictionary/font.h"
#include "core/dictionary/installed_fonts.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"

#include <opencv2/core.hpp>
#include <qpdf/QPDFFormFieldObjectHelper.hh>

namespace midashi {
namespace {

bool isOfType(const PdfObject& annotation, const char* type)
{
    return entryOf(annotation, "/Subtype").isNameAndEquals(type);
}

/// With /NeedAppearances, a form declares that the appearance streams of its fields are out of date.
bool lacksAppearance(QPDF& pdf, const PdfObject& annotation)
{
    PdfObject outdated = entryOf(entryOf(pdf.getRoot(), "/AcroForm"), "/NeedAppearances");
    return entryOf(entryOf(annotation, "/AP"), "/N").isNull() ||
           (isOfType(annotation, "/Widget") && outdated.isBool() && outdated.getBoolValue());
}

std::optional<Font> fontForFields(int em)
{
    static const std::vector<InstalledFont> fonts = installedFonts();
    if (fonts.empty())
        return {};
    const auto plain = std::ranges::find(fonts, "Noto Sans CJK JP Regular", &InstalledFont::name);
    const InstalledFont& chosen = plain != fonts.end() ? *plain : fonts.front();
    return std::optional<Font>(std::in_place, chosen.file, em, 0, chosen.faceIndex);
}

/// White on black, in lines of at most this width.
cv::Mat1b setInLines(const QString& text, const Font& font, int width)
{
    const int pitch = font.em() * 5 / 4;
    cv::Mat1b ink = cv::Mat1b::zeros(pitch, width);
    float pen = 0;
    for (const char32_t character : text.toUcs4()) {
        const std::optional<Glyph> glyph = font.glyph(character);
        const float advance = glyph ? glyph->advance : 0.3F * static_cast<float>(font.em());
        if (character == U'\n' || pen + advance > static_cast<float>(width)) {
            ink.push_back(cv::Mat1b(pitch, width, uchar{0}));
            pen = 0;
        }
        if (glyph)
            glyph->drawOn(ink, {pen, static_cast<float>(ink.rows) - static_cast<float>(pitch) / 2});
        pen += character == U'\n' ? 0 : advance;
    }
    return ink;
}

/// Rendered as an image, since pdfium finds a Japanese font only if it is one of a few that it knows by name.
void giveAppearance(QPDF& pdf, PdfObject annotation)
{
    constexpr int Em = 64;
    constexpr double LargestEm = 12;
    constexpr qsizetype MostCharacters = 2000;
    const QString text = textOfAnnotation(annotation).left(MostCharacters);
    const QSizeF box = rectangleIn(annotation.getKey("/Rect")).size();
    if (text.isEmpty() || box.isEmpty())
        return;
    const std::optional<Font> font = fontForFields(Em);
    if (!font)
        return;
    // Reduce the font size until the lines fit.
    const double fitting = std::sqrt(box.width() * box.height() / (1.6 * static_cast<double>(text.size())));
    const double em = std::min({LargestEm, 0.75 * box.height(), fitting});
    const cv::Mat1b ink = setInLines(text, *font, Em * cvRound(std::clamp(box.width() / em, 2.0, 200.0)));
    const std::string picture = "<</Subtype /Image /ColorSpace /DeviceGray /BitsPerComponent 8 /Decode [1 0] /Width " +
                                std::to_string(ink.cols) + " /Height " + std::to_string(ink.rows) + ">>";
    const double height = std::min(box.height(), box.width() * ink.rows / ink.cols);
    PdfObject look = deflatedStream(
        pdf, "/Over gs " + operands({box.width(), 0, 0, height, 0, (box.height() - height) / 2}) + "cm /Text Do",
        "<</Subtype /Form /BBox [0 0 " + operands({box.width(), box.height()}) +
            "] /Resources <</ExtGState <</Over <</BM /Multiply>>>> /XObject <<>>>>>>");
    entryOf(entryOf(look, "/Resources"), "/XObject")
        .replaceKey("/Text", deflatedStream(pdf, {ink.ptr<char>(), ink.total()}, picture));
    annotation.replaceKey("/AP", PdfObject::newDictionary({{"/N", look}}));
}

} // namespace

std::vector<PdfObject> drawnAnnotations(QPDFPageObjectHelper page)
{
    std::vector<PdfObject> drawn;
    for (QPDFAnnotationObjectHelper& annotation : page.getAnnotations())
        if (!isOfType(annotation.getObjectHandle(), "/Link") && !isOfType(annotation.getObjectHandle(), "/Popup"))
            drawn.push_back(annotation.getObjectHandle());
    return drawn;
}

bool holdsText(const PdfObject& annotation)
{
    return isOfType(annotation, "/Widget") || isOfType(annotation, "/FreeText");
}

QString textOfAnnotation(const PdfObject& annotation)
{
    QPDFFormFieldObjectHelper field(annotation);
    PdfObject value = isOfType(annotation, "/Widget") ? field.getValue() : entryOf(annotation, "/Contents");
    constexpr int PasswordFlag = 1 << 13;
    if (!value.isString() || (field.getFlags() & PasswordFlag) != 0)
        return {};
    return toQString(value.getUTF8Value()).replace(QStringLiteral("\r\n"), QStringLiteral("\n")).replace(u'\r', u'\n');
}

bool stampTexts(QPDF& pdf)
{
    bool any = false;
    for (const QPDFPageObjectHelper& page : pagesOf(pdf)) {
        for (PdfObject& annotation : drawnAnnotations(page)) {
            if (!holdsText(annotation))
                continue;
            if (lacksAppearance(pdf, annotation))
                giveAppearance(pdf, annotation);
            annotation.replaceKey("/Subtype", PdfObject::newName("/Stamp"));
            any = true;
        }
    }
    return any;
}

} // namespace midashi
