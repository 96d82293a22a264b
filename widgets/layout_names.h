#pragma once

#include <QString>

namespace midashi::widgets {

/// A built-in class of title page or one of its fields, in the user's language. Other names stay as they are.
QString translatedLayoutName(const std::string& name);

} // namespace midashi::widgets
