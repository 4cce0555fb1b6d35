#include "base/child.h"
#include "formats/helper/channel.h"
#include "formats/helper/helper.h"
#include "formats/text/encoding.h"

namespace frusta {
namespace {

using helper::Message, helper::transfer;

/// The store of the Frusta that started this process.
class CallersStore final : public Store {
public:
    const helper::Move send = [this](void* place, std::size_t size) {
        caller_.write({static_cast<const char*>(place), size});
    };
    const helper::Move receive = [this](void* place, std::size_t size) {
        caller_.read({static_cast<char*>(place), size});
    };

    std::optional<Path> find(const Path& folder, std::string_view reference) override {
        tell(Message::find, folder.string(), std::string(reference));
        const std::string found = answer();
        return found.empty() ? std::nullopt : std::optional<Path>(found);
    }

    Bytes read(const Path& file) override {
        tell(Message::read, file.string(), {});
        Bytes bytes = owning(answer());
        if (budget != nullptr) budget->count_input(bytes.view.size());
        return bytes;
    }

    void tell(Message message, std::string first, std::string second) const { transfer(send, message, first, second); }

    [[nodiscard]] std::string answer() const {
        bool good = false;
        std::string text;
        transfer(receive, good, text);
        if (!good) throw Error(Fault::file_or_driver, text);
        return text;
    }

    Budget* budget = nullptr;

private:
    Caller caller_;
};

} // namespace

int serve_as_helper(const std::function<Model(const Source&, Format)>& read) {
    confine_this_process();
    CallersStore store;
    Format format{};
    std::string name;
    ReadOptions options;
    transfer(store.receive, format, name, options.tolerance, options.decoding, options.still);
    Budget budget(name);
    store.budget = &budget;
    try {
        const std::string bytes = store.answer();
        budget.count_input(bytes.size());
        std::string storage;
        Progress progress;
        Model model = read({name, bytes, decode_text(bytes, storage), progress, store, budget, options}, format);
        Message message = Message::model;
        transfer(store.send, message, model);
    } catch (const Error& error) {
        store.tell(Message::failure, error.what(), error.fault() == Fault::usage ? "usage" : "");
    } catch (const std::bad_alloc&) {
        store.tell(Message::failure, too_large(name, "there is not enough memory for it").what(), {});
    }
    return 0;
}

} // namespace frusta
