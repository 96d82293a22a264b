#pragma once

#include "core/support/error.h"

#include <vector>

namespace midashi {

/// Some scans could not be exported, and the rest were. The FileError base describes the first failure.
class IncompleteExport : public FileError {
public:
    explicit IncompleteExport(std::vector<FileError> leftOut)
        : FileError(leftOut.front()), m_leftOut(std::move(leftOut))
    {
    }

    const std::vector<FileError>& leftOut() const { return m_leftOut; }

private:
    std::vector<FileError> m_leftOut;
};

/// Collects the failures of single scans, so that an export can go on without them.
class Omissions {
public:
    /// Returns whether it succeeded. A write error is not specific to the scan, so it aborts the export.
    template <class Work>
    bool attempt(const Work& work)
    {
        try {
            work();
            return true;
        } catch (const FileError& error) {
            if (error.cause() == Cause::Unwritable)
                throw;
            m_errors.push_back(error);
            return false;
        }
    }

    void throwIfAny() const
    {
        if (!m_errors.empty())
            throw IncompleteExport(m_errors);
    }

private:
    std::vector<FileError> m_errors;
};

} // namespace midashi
