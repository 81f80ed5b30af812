"""A real cluster of two worker processes, on the loopback interface."""

import os

import dask.array as da
import numpy as np
import pytest
from cases import families
from distributed import Client, LocalCluster

import rootbound


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address=None,
        # The scheduler serves HTTP even with no dashboard.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
    )
    with cluster, Client(cluster, timeout=120) as connected:
        yield connected


def test_map_blocks(client):
    table = np.random.default_rng(0).normal(size=(4000, 5))
    rows = da.from_array(table, chunks=(900, -1))
    roots = rows.map_blocks(rootbound.real_roots_many, chunks=(rows.chunks[0], (4,)), dtype=float)
    assert roots.shape == (4000, 4)
    found = client.compute(roots).result()
    assert np.array_equal(found, rootbound.real_roots_many(table), equal_nan=True)


def test_roots_pass_between_workers(client):
    processes = client.run(os.getpid)
    assert len({os.getpid(), *processes.values()}) == 3
    first, second = processes
    p = families.laguerre(20)
    roots = client.submit(rootbound.isolate, p, workers=[first])
    digits = client.submit(lambda found: [r.decimal(40) for r in found], roots, workers=[second])
    finer = client.submit(lambda found: found[3].refine(200), roots, workers=[second])
    here = rootbound.isolate(p)
    assert digits.result() == [root.decimal(40) for root in here]
    assert finer.result().decimal(80) == here[3].decimal(80)
    assert roots.result() == here
    value = client.submit(lambda root: root.value, finer, workers=[second])
    rank = client.submit(
        lambda found, x: sum(r.value < x for r in found), roots, value, workers=[first]
    )
    assert rank.result() == 3
    assert set(client.who_has([roots])[roots.key]) == {first, second}
