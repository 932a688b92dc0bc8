"""An issued message as an IHO S-124 edition 2.0.0 dataset."""

from msi.s124.dataset import MEDIA_TYPE, Dataset, NotExpressibleError, write_dataset
from msi.s124.publication import Publication, Scope, producer_code

__all__ = [
    "MEDIA_TYPE",
    "Dataset",
    "NotExpressibleError",
    "Publication",
    "Scope",
    "producer_code",
    "write_dataset",
]
