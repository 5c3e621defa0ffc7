"""The ids of the motor's quantities by which it is chosen, marked and reported."""

from drives.calc.schema.scheme import MOTOR_ID

DESIGNATION = f"{MOTOR_ID}.designation"
POWER = f"{MOTOR_ID}.power"
RATED_POWER = f"{MOTOR_ID}.rated_power"
REQUIRED_POWER = f"{MOTOR_ID}.required_power"
SPEED = f"{MOTOR_ID}.speed"
SYNCHRONOUS_SPEED = f"{MOTOR_ID}.synchronous_speed"
