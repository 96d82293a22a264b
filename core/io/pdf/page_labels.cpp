#include "core/io/pdf/page_labels.h"

#include <qpdf/QPDFPageLabelDocumentHelper.hh>

namespace midashi {

PageLabels labelsOf(QPDF& pdf)
{
    PageLabels labels(pdf.getAllPages().size());
    if (!pdf.getRoot().getKey("/PageLabels").isDictionary())
        return labels;
    try {
        QPDFPageLabelDocumentHelper ranges(pdf);
        for (int page = 0; page < std::ssize(labels); ++page) {
            PdfObject label = ranges.getLabelForPage(page);
            if (!label.isDictionary())
                continue;
            PdfObject style = label.getKey("/S");
            PdfObject prefix = label.getKey("/P");
            labels[page] = {style.isName() ? style.getName() : "", prefix.isString() ? prefix.getStringValue() : "",
                            label.getKey("/St").getIntValueAsInt()};
        }
    } catch (const std::runtime_error&) {
        // For a damaged tree, fall back to page positions, as viewers do.
    }
    return labels;
}

void setLabels(QPDF& pdf, const PageLabels& labels)
{
    if (std::ranges::none_of(labels, [](const auto& label) { return label.has_value(); }))
        return pdf.getRoot().removeKey("/PageLabels");
    PdfObject ranges = PdfObject::newArray();
    PageLabel last;
    for (int page = 0; page < std::ssize(labels); ++page) {
        const PageLabel label = labels[page].value_or(PageLabel{"/D", {}, page + 1});
        if (page == 0 || label.style != last.style || label.prefix != last.prefix || label.number != last.number + 1) {
            PdfObject range = PdfObject::newDictionary({{"/St", PdfObject::newInteger(label.number)}});
            if (!label.style.empty())
                range.replaceKey("/S", PdfObject::newName(label.style));
            if (!label.prefix.empty())
                range.replaceKey("/P", PdfObject::newString(label.prefix));
            ranges.appendItem(PdfObject::newInteger(page));
            ranges.appendItem(range);
        }
        last = label;
    }
    pdf.getRoot().replaceKey("/PageLabels", PdfObject::newDictionary({{"/Nums", ranges}}));
}

} // namespace midashi
