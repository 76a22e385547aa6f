"""Parses files with xmltodict and does nothing else: the first step of the Python ecg."""
import sys

import xmltodict

for path in sys.argv[1:]:
    with open(path, "rb") as file:
        xmltodict.parse(file.read())
