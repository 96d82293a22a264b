#pragma once

// The trainer is a Python program, resources/recipes/fine_tune, because it needs PyTorch and nothing else does.

#include "core/support/progress.h"

#include <QStringList>

namespace midashi {

/// $MIDASHI_PYTHON, or else the first of python3 on the path and Debian's that has PyTorch and NumPy. Throws FileError.
QString pythonWithTorch();

/// Reports thousandths. When it is stopped, or `progress` throws, the trainer saves its checkpoint first. Throws
/// FileError, naming `folder`, if the trainer fails.
void runTrainer(const QString& python, const std::filesystem::path& folder, const QStringList& options,
                const Progress& progress);

} // namespace midashi
