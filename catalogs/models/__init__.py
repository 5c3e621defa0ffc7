from catalogs.models.base import Basis, CatalogModel, FigureRow, LoadedFixture, Revision
from catalogs.models.elements import EfficiencyRange, ElementType, RatioRange
from catalogs.models.factors import (
    DutyFactor,
    LoadClass,
    Machine,
    RadialFactor,
    ServiceFactor,
    SiteFactor,
)
from catalogs.models.products import Motor, Product, Reducer, Series
from catalogs.models.standards import (
    CentreDistance,
    GearModule,
    PreferredNumber,
    StageLimit,
    StandardRatio,
)

# The small tables, by the name that their fixture and their field of the core's catalog share.
REFERENCE_MODELS: dict[str, type[CatalogModel]] = {
    "element_types": ElementType,
    "efficiencies": EfficiencyRange,
    "ratios": RatioRange,
    "standard_ratios": StandardRatio,
    "duty_factors": DutyFactor,
    "site_factors": SiteFactor,
    "service_factors": ServiceFactor,
    "radial_factors": RadialFactor,
    "load_classes": LoadClass,
    "machines": Machine,
    "stage_limits": StageLimit,
    "preferred_numbers": PreferredNumber,
    "gear_modules": GearModule,
    "centre_distances": CentreDistance,
}
PRODUCT_MODELS: dict[str, type[Motor] | type[Reducer]] = {"motor": Motor, "reducer": Reducer}

__all__ = [
    "PRODUCT_MODELS",
    "REFERENCE_MODELS",
    "Basis",
    "CatalogModel",
    "CentreDistance",
    "DutyFactor",
    "EfficiencyRange",
    "ElementType",
    "FigureRow",
    "GearModule",
    "LoadClass",
    "LoadedFixture",
    "Machine",
    "Motor",
    "PreferredNumber",
    "Product",
    "RadialFactor",
    "RatioRange",
    "Reducer",
    "Revision",
    "Series",
    "ServiceFactor",
    "SiteFactor",
    "StageLimit",
    "StandardRatio",
]
