"""This is now `core.library.loading.import_all`."""

from core.library import exports

ON_DEMAND = sorted(
    {parts[1] for parts in exports.INDEX.values()}.union(*exports.method_files().values())
)
