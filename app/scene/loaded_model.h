#pragma once

#include "mesh/model.h"

namespace frusta {

/// A model in memory. Scenes share it, so copying a scene is cheap.
class LoadedModel {
public:
    explicit LoadedModel(Model loaded) : model(std::move(loaded)) {}

    const Model model;
};

} // namespace frusta
