#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// All but links and pop-ups.
std::vector<PdfObject> drawnAnnotations(QPDFPageObjectHelper page);

/// Whether it is a form's field or a typed note, whose text every reader finds by itself.
bool holdsText(const PdfObject& annotation);
/// What was typed into one of those.
QString textOfAnnotation(const PdfObject& annotation);

/// Qt draws stamps, but no fields, and no notes that leave their look to the reader. This makes stamps of those.
/// Returns whether there were any.
bool stampTexts(QPDF& pdf);

} // namespace midashi
