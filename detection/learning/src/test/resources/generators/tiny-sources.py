"""Writes the least that the generators take, all made up, into the folder that is named."""
import sys
from pathlib import Path

import numpy as np

root = Path(sys.argv[1])
for name in ("nights", "days", "long-falls"):
    (root / name).mkdir(parents=True)


def swings(seconds, rate):
    """An arm that swings for 12 s of every 10 minutes, in g."""
    t = np.arange(seconds * rate) / rate
    angle = np.where((t + 595) % 600 < 12, np.sin(3 * t), 0)
    return np.stack([np.sin(angle), 0 * t, np.cos(angle)], 1)


np.savez(root / "nights/p1.npz", mg=(swings(7600, 16) * 1000).astype("int16"))
np.savetxt(root / "days/nurse-1.csv.gz", swings(200, 32) * 64, "%d", ",", header="0,0,0\n32,32,32", comments="")
(root / "days/manifest.csv").write_text("file,subject,truth\nnurse-1.csv.gz,nurse,none\n")
listed = ["file,subject,truth,after"]
for activity, truth, after in (("A001", "none", ""), ("A101", "fall", "stayed-down"), ("A102", "fall", "got-up")):
    name = f"fallalld-01-{activity}-01.csv.gz"
    trial = np.c_[np.arange(500) / 25, swings(20, 25), np.full(500, 1000)]
    np.savetxt(root / "long-falls" / name, trial, "%.3f", ",", header="time,x,y,z,pressure_hpa", comments="")
    listed.append(f"{name},fallalld-01,{truth},{after}")
(root / "long-falls/manifest.csv").write_text("\n".join(listed) + "\n")
