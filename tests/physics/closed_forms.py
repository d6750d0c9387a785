"""Exact solutions for the validation, in SI units with peak phasors."""
import cmath
import math

MU0 = 4e-7 * math.pi


def sphere_loss(radius, sigma, mu_r, frequency, field):
    """A conducting, permeable sphere in a uniform alternating field."""
    omega = 2 * math.pi * frequency
    x = radius * cmath.sqrt(1j * omega * MU0 * mu_r * sigma)
    g = x * x * cmath.tanh(x) / (x - cmath.tanh(x)) - 1
    moment = 2 * math.pi * radius**3 * (2 * mu_r - g) / (mu_r + g) * field / MU0
    return -omega / 2 * field * moment.imag


def bessel(order, z):
    return sum((-1)**k * (z / 2)**(2 * k + order) / (math.factorial(k) * math.factorial(k + order))
               for k in range(60))


def wire_resistance(radius, length, sigma, depths):
    """A round wire whose radius is `depths` skin depths."""
    x = (1 - 1j) * depths
    return length / (sigma * math.pi * radius**2) * (x / 2 * bessel(0, x) / bessel(1, x)).real


def elliptic_integrals(m):
    """K(m) and E(m), by the arithmetic-geometric mean."""
    a, b, deficit = 1, math.sqrt(1 - m), m / 2
    for n in range(8):
        a, b, deficit = (a + b) / 2, math.sqrt(a * b), deficit + 2**n * ((a - b) / 2)**2
    return math.pi / (2 * a), math.pi / (2 * a) * (1 - deficit)


def filament_mutual(a, b, distance):
    """Maxwell's formula for two coaxial circles."""
    m = 4 * a * b / ((a + b)**2 + distance**2)
    first, second = elliptic_integrals(m)
    return MU0 * math.sqrt(a * b / m) * ((2 - m) * first - 2 * second)


def ring_mutual(a, b, side, distance):
    """The mean of that over two square sections, by Gauss's rule of three points."""
    rule = [(-math.sqrt(0.15) * side, 5 / 18), (0, 8 / 18), (math.sqrt(0.15) * side, 5 / 18)]
    section = [(r, z, u * v) for r, u in rule for z, v in rule]
    return sum(u * v * filament_mutual(a + r, b + s, distance + z - y)
               for r, y, u in section for s, z, v in section)


def ring_force(a, b, side, distance):
    """On the upper ring, for one ampere-turn in each."""
    step = 1e-4 * distance
    return (ring_mutual(a, b, side, distance + step)
            - ring_mutual(a, b, side, distance - step)) / (2 * step)
