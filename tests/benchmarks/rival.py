"""Qian's Example 13.1 in efficalc, printed by headless Chromium. Arguments: the browser, MathJax's folder, a folder."""

import functools
import os
import re
import subprocess
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from efficalc import (
    PI,
    Calculation,
    Comparison,
    FigureFromMatplotlib,
    Input,
    TextBlock,
    Title,
    brackets,
    cos,
    sin,
    sqrt,
    tan,
)
from efficalc.report_builder import ReportBuilder
from matplotlib.figure import Figure


def veneer():
    Title("Cover stability")
    TextBlock("Job 00-0000. Made by AAA. Checked BBB.")
    figure = Figure(figsize=(6, 2))
    axes = figure.subplots()
    axes.fill([0, 9, 9, 0], [0, 3, 4, 1], [-4, -1, -1], [0, 0, 1])
    axes.annotate("Weight", (4, 2), (4, 4), arrowprops={"arrowstyle": "->"})
    FigureFromMatplotlib(figure, "Forces on the two wedges")
    L, h, gamma = Input("L", 30, "m"), Input("h", 0.3, "m"), Input(r"\gamma", 18, "kN/m^3")
    beta, phi, delta = (
        Input(name, angle) * PI / 180 for name, angle in ((r"\beta", 18.4), (r"\phi", 30), (r"\delta", 22))
    )
    W_A = Calculation("W_A", gamma * h**2 * brackets(L / h - 1 / sin(beta) - tan(beta) / 2))
    N_A = Calculation("N_A", W_A * cos(beta))
    W_P = Calculation("W_P", gamma * h**2 / sin(2 * beta))
    driving, R, P = brackets(W_A - N_A * cos(beta)), N_A * tan(delta), W_P * tan(phi)
    a = Calculation("a", driving * cos(beta))
    b = Calculation(
        "b", -brackets(driving * sin(beta) * tan(phi) + R * sin(beta) * cos(beta) + P * sin(beta))
    )
    c = Calculation("c", R * sin(beta) ** 2 * tan(phi))
    FS = Calculation("FS", (-b + sqrt(b**2 - 4 * a * c)) / (2 * a))
    Calculation("E_A", W_A * sin(beta) - R / FS)
    Calculation("E_P", P / (FS * cos(beta) - sin(beta) * tan(phi)))
    Comparison(FS, ">=", 1.2)


def main(browser, mathjax, folder):
    (folder / "mathjax").unlink(missing_ok=True)
    (folder / "mathjax").symlink_to(mathjax.resolve())
    html = re.sub(
        r'src="https:[^"]*mathjax[^"]*"',
        'src="mathjax/es5/tex-mml-chtml.js"',
        ReportBuilder(veneer).get_html_as_str(),
    )
    (folder / "rival.html").write_text(html, encoding="utf-8")
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(SimpleHTTPRequestHandler, directory=folder)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        flags = [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
        ]
        flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={folder / 'profile'}"]
        flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
        flags += ["--virtual-time-budget=10000", f"--print-to-pdf={folder / 'rival.pdf'}"]
        subprocess.run([browser, *flags, f"http://127.0.0.1:{server.server_port}/rival.html"], check=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
