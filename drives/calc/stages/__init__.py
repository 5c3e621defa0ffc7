"""What follows the shaft table: the sizes and forces of each stage, and the shafts' diameters."""
