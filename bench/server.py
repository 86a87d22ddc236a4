"""The service under load on loopback: proven Macao requests a second, wrong replies, and memory."""

import argparse
import json
import re
import selectors
import socket
import subprocess
import time
from pathlib import Path

from common import MACAO, PROGRAM, Table

TOTALS = {
    "car-time": 78,
    "car-distance": 13.916,
    "bus-time": 117,
    "walk-time": 115,
    "walk-distance": 7.844,
}
PATIENCE_SECONDS = 60


def request(name: str) -> tuple[bytes, bytes]:
    """A request, and how its reply must begin."""
    lines = (MACAO / f"{name}.csv").read_text().splitlines()[1:]
    matrix = [[float(cell.rstrip("*")) for cell in line.split(",")[1:]] for line in lines]
    body = json.dumps({"matrix": matrix})
    head = f"POST /api/solve HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
    return (
        head + body
    ).encode(), f'{{\n  "status": "optimal",\n  "total": {TOTALS[name]},'.encode()


def load(port: int, connections: int, count: int) -> int:
    """Sends `count` requests, the five matrices in turn, and counts the wrong replies."""
    requests = [request(name) for name in TOTALS]
    selector = selectors.DefaultSelector()
    waiting: dict[socket.socket, tuple[bytes, bytearray]] = {}
    unsent = list(range(count))
    wrong = 0

    def send(client: socket.socket) -> None:
        text, expected = requests[unsent.pop() % len(requests)]
        client.sendall(text)
        waiting[client] = (expected, bytearray())

    clients = [socket.create_connection(("127.0.0.1", port)) for _ in range(connections)]
    for client in clients:
        selector.register(client, selectors.EVENT_READ, client)
        send(client)
    while waiting:
        ready = selector.select(PATIENCE_SECONDS)
        if not ready:
            raise TimeoutError("the service stopped answering")
        for key, _ in ready:
            expected, reply = waiting[key.data]
            piece = key.data.recv(65536)
            if not piece:
                raise ConnectionError("the service closed a connection")
            reply += piece
            head, gap, body = reply.partition(b"\r\n\r\n")
            length = re.search(rb"Content-Length: (\d+)\r", head + b"\r")
            if gap and length and len(body) >= int(length[1]):
                wrong += not body.startswith(expected)
                del waiting[key.data]
                if unsent:
                    send(key.data)
    for client in clients:
        client.close()
    return wrong


def resident_megabytes(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=100000)
    parser.add_argument("--connections", type=int, default=200)
    arguments = parser.parse_args()
    stages = 5
    share = arguments.requests // stages
    table = Table(
        "server",
        f"POST /api/solve, 25 sites, {arguments.connections} connections",
        ["requests so far", "a second", "wrong", "resident MB"],
    )
    with subprocess.Popen(
        [PROGRAM, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            assert server.stdout is not None
            port = int(server.stdout.readline().rsplit(":", 1)[1].strip("/\n"))
            for stage in range(1, stages + 1):
                began = time.perf_counter()
                wrong = load(port, arguments.connections, share)
                rate = share / (time.perf_counter() - began)
                table.add(stage * share, rate, wrong, resident_megabytes(server.pid))
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
