#include "core/network/networks.h"

#include "core/network/line_model.h"

#include <map>

namespace midashi {

struct Networks::Loaded {
    std::filesystem::path path;
    std::mutex mutex;
    std::map<std::filesystem::path, ModelFile> files;
    std::map<std::type_index, std::shared_ptr<const void>> stages;
};

Networks::Networks(std::filesystem::path path) : m_loaded(std::make_shared<Loaded>())
{
    m_loaded->path = std::move(path);
    // Nearly everything needs it, and a file that is no such model is then refused here.
    get<PrintModel>();
}

Networks::Networks(std::shared_ptr<Loaded> loaded, const LineModel& lineModel)
    : m_loaded(std::move(loaded)), m_lineModel(&lineModel)
{
}

Networks::~Networks() = default;

const LineModel& Networks::defaultLineModel() const
{
    return m_lineModel != nullptr ? *m_lineModel : get<PrintModel>();
}

const void* Networks::stage(std::type_index type, const char* fileName, Make make) const
{
    const std::scoped_lock lock(m_loaded->mutex);
    std::shared_ptr<const void>& made = m_loaded->stages[type];
    if (!made) {
        const std::filesystem::path path =
            fileName != nullptr ? m_loaded->path.parent_path() / fileName : m_loaded->path;
        made = make(m_loaded->files.try_emplace(path, path).first->second);
    }
    return made.get();
}

} // namespace midashi
