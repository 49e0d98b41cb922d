#!/usr/bin/env python3
"""Prints a digest of the stock, the products and the feed in a running platform's database. Takes its data directory."""

import json
import subprocess
import sys
from pathlib import Path

QUERY = """
    select format('%s stock positions, %s products, %s events, digest %s',
                  (select count(*) from ics_stock), (select count(*) from view_product), count(*),
                  md5(string_agg(md5(payload), '' order by org_guid, sequence)
                      || (select string_agg(md5(state::text), '' order by id) from ics_stock)))
    from feed_event
"""

url: str = json.loads(Path(sys.argv[1], "runtime.json").read_text())["postgres_url"]
sys.exit(subprocess.run(["psql", "--no-psqlrc", "--tuples-only", "--no-align", "--command", QUERY, url]).returncode)
