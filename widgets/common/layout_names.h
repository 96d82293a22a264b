#pragma once

#include "core/document/page_layout.h"

#include <QStringList>

namespace midashi::widgets {

/// A built-in class of title page or one of its fields, in the user's language. Other names stay as they are.
QString translatedLayoutName(const std::string& name);

/// In the user's language and the order of TextRole.
QStringList roleNames();
QString kindName(BlockKind kind);

} // namespace midashi::widgets
