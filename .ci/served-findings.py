#!/usr/bin/env python3
"""Fails on the contract findings that are about a route which the server has. Takes its OpenAPI document and the report."""

import json
import re
import sys
from pathlib import Path

paths: dict[str, dict[str, object]] = json.loads(Path(sys.argv[1]).read_text())["paths"]
*findings, summary = Path(sys.argv[2]).read_text().splitlines()
if not re.fullmatch(r"[1-9]\d* of \d+ routes succeeded, \d+ findings", summary):
    sys.exit(f"The contract check did not run: {summary}")


def is_served(finding: str) -> bool:
    route = re.search(r"(GET|POST|PATCH|DELETE) (/[^\s:]*)", finding)
    return route is not None and route[1].lower() in paths.get(route[2], {})


ours: list[str] = [finding for finding in findings if is_served(finding)]
print(*ours, f"{summary}, {len(ours)} of them about routes that the server has", sep="\n")
sys.exit(bool(ours))
