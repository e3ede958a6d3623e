"""A Ray of three nodes on loopback, in a process of its own: a head that computes nothing, and two workers.

It reads orders from standard input, "add" and "kill NODE", and answers each with a line of JSON.
"""

import json
import os
import sys

from pierfit.cluster.private import QUIET_SETTINGS, private_home
from tests.cluster.support import free_port


def serve(home):
    os.environ.update(QUIET_SETTINGS | home | {"RAY_TMPDIR": home["HOME"], "RAY_enable_worker_prestart": "0"})
    answers, sys.stdout = sys.stdout, sys.stderr

    from ray.cluster_utils import Cluster

    small = {"object_store_memory": 80 * 2**20}
    jobs, client, agent = free_port(), free_port(), free_port()
    ports = {"dashboard_port": jobs, "ray_client_server_port": client, "dashboard_agent_listen_port": agent}
    cluster = Cluster(True, head_node_args={"num_cpus": 0, "include_dashboard": True, **ports, **small})
    try:
        for _ in range(2):
            cluster.add_node(**small)
        addresses = {"gcs": cluster.address, "jobs": f"http://127.0.0.1:{jobs}", "client": f"ray://127.0.0.1:{client}"}
        print(json.dumps(addresses), file=answers, flush=True)
        for order, *names in map(str.split, sys.stdin):
            if order == "add":
                node = cluster.add_node(**small)
            else:
                [node] = [node for node in cluster.worker_nodes if node.node_id in names]
                cluster.remove_node(node, allow_graceful=False)
            print(json.dumps(node.node_id), file=answers, flush=True)
    finally:
        cluster.shutdown()


if __name__ == "__main__":
    with private_home() as folders:
        serve(folders)
