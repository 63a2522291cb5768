"""Prints the milliseconds NumPy takes to sum a wavenumber kernel to range, as the toolbox does in MATLAB."""
import statistics
import sys
import timeit

import numpy

wavenumbers, depths, ranges = map(int, sys.argv[1:])
kernel = numpy.ones((depths, wavenumbers), numpy.complex128)
k = numpy.linspace(0.6, 0.9, wavenumbers) + 1e-4j
r = numpy.linspace(10, 10_000, ranges)


def transform():
    return (kernel * numpy.sqrt(k)) @ numpy.exp(-1j * numpy.outer(k, r)) / numpy.sqrt(r)


print(1000 * statistics.median(timeit.repeat(transform, number=1, repeat=5)))
