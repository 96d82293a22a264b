#include "core/network/networks.h"

#include "core/network/latin_network.h"
#include "core/network/line_model.h"

#include <map>

namespace midashi {

struct Networks::Loaded {
    std::filesystem::path path;
    std::filesystem::path trainedPath;
    std::optional<ModelFile> trained;
    std::mutex mutex;
    std::map<std::filesystem::path, ModelFile> files;
    std::map<std::string, bool> present;
    std::map<std::type_index, std::shared_ptr<const void>> stages;
};

Networks::Networks(std::filesystem::path path) : Networks(std::move(path), std::filesystem::path()) {}

Networks::Networks(std::filesystem::path path, const std::filesystem::path& trainedReader)
    : m_loaded(std::make_shared<Loaded>())
{
    m_loaded->path = std::move(path);
    m_loaded->trainedPath = trainedReader;
    if (!trainedReader.empty()) {
        // The user's file is checked now, and not in the middle of a batch.
        const std::optional<ReaderKind> reader =
            m_loaded->trained.emplace(trainedReader, ModelFile::Origin::Trained).trainedReader();
        if (reader == ReaderKind::Latin)
            get<LatinNetwork>();
        if (reader == ReaderKind::Handwriting)
            get<HandwritingModel>();
    }
    // Nearly everything needs it, and a file that is no such model is then refused here.
    get<PrintModel>();
}

Networks::Networks(std::shared_ptr<Loaded> loaded, const LineModel& lineModel)
    : m_loaded(std::move(loaded)), m_lineModel(&lineModel)
{
}

Networks::~Networks() = default;

const std::filesystem::path& Networks::path() const
{
    return m_loaded->path;
}

std::filesystem::path Networks::fileOf(ReaderKind reader) const
{
    if (m_loaded->trained && m_loaded->trained->trainedReader() == reader)
        return m_loaded->trainedPath;
    if (reader == ReaderKind::Print)
        return path();
    return path().parent_path() / (reader == ReaderKind::Latin ? LatinNetwork::FileName : HandwritingModel::FileName);
}

const LineModel& Networks::defaultLineModel() const
{
    return m_lineModel != nullptr ? *m_lineModel : get<PrintModel>();
}

const void* Networks::stage(std::type_index type, const char* fileName, std::optional<ReaderKind> reader,
                            Make make) const
{
    const std::scoped_lock lock(m_loaded->mutex);
    std::shared_ptr<const void>& made = m_loaded->stages[type];
    if (!made && m_loaded->trained && m_loaded->trained->trainedReader() == reader)
        made = make(*m_loaded->trained);
    if (!made) {
        const std::filesystem::path path =
            fileName != nullptr ? m_loaded->path.parent_path() / fileName : m_loaded->path;
        made = make(m_loaded->files.try_emplace(path, path).first->second);
    }
    return made.get();
}

bool Networks::hasFile(const char* fileName) const
{
    const std::scoped_lock lock(m_loaded->mutex);
    const auto [entry, isNew] = m_loaded->present.try_emplace(fileName);
    if (std::error_code ignored; isNew)
        entry->second = std::filesystem::exists(m_loaded->path.parent_path() / fileName, ignored);
    return entry->second;
}

} // namespace midashi
