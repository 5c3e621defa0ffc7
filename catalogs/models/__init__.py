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
from catalogs.models.stages import (
    BeltLength,
    Chain,
    PulleyDiameter,
    ShaftDiameter,
    WormFriction,
    WormSize,
)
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
    "shaft_diameters": ShaftDiameter,
    "belt_lengths": BeltLength,
    "pulley_diameters": PulleyDiameter,
    "chains": Chain,
    "worm_frictions": WormFriction,
    "worm_sizes": WormSize,
}
PRODUCT_MODELS: dict[str, type[Motor] | type[Reducer]] = {"motor": Motor, "reducer": Reducer}

__all__ = [
    "PRODUCT_MODELS",
    "REFERENCE_MODELS",
    "Basis",
    "BeltLength",
    "CatalogModel",
    "CentreDistance",
    "Chain",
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
    "PulleyDiameter",
    "RadialFactor",
    "RatioRange",
    "Reducer",
    "Revision",
    "Series",
    "ServiceFactor",
    "ShaftDiameter",
    "SiteFactor",
    "StageLimit",
    "StandardRatio",
    "WormFriction",
    "WormSize",
]
