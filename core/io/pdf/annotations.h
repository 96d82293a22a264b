#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// All annotations except links and pop-ups.
std::vector<PdfObject> drawnAnnotations(QPDFPageObjectHelper page);

/// Whether it is a form field or a free-text note, whose text PDF viewers can already search.
bool holdsText(const PdfObject& annotation);
/// The text of such a field or note.
QString textOfAnnotation(const PdfObject& annotation);

/// Qt renders stamps, but not form fields, or notes without an appearance stream. This converts fields and notes to
/// stamps. Returns whether there were any.
bool stampTexts(QPDF& pdf);

} // namespace midashi
