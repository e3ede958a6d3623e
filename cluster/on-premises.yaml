# A Ray cluster for pierfit on Linux machines that you reach by SSH, each with rsync and the same Python, 3.11 or later.
# Put in your addresses, user, key and version of Python. Then, from the top of the repository:
#   uv build --wheel && ray up cluster/on-premises.yaml
cluster_name: pierfit
auth_mode: token # `ray up` sends ~/.ray/auth_token to the nodes, and makes one if there is none

provider:
  type: local
  head_ip: 192.0.2.10
  worker_ips: [192.0.2.11, 192.0.2.12]

auth:
  ssh_user: pierfit
  # Ray copies this key to the head, which reaches the workers with it. Make one for this alone, with no passphrase.
  ssh_private_key: ~/.ssh/pierfit

file_mounts:
  ~/pierfit/dist: dist
  ~/pierfit/constraints.txt: constraints.txt

# Ray lets no node join whose Python differs from the head's, even in the last number, so the first line stops it here.
# The second install replaces an earlier build that has the same version number.
setup_commands:
  - >-
    wanted="Python 3.11.2"; test "$(python3 -V)" = "$wanted"
    || { echo "This node has $(python3 -V), and every node needs $wanted." >&2; false; }
  - python3 -m venv ~/pierfit/venv
  - ~/pierfit/venv/bin/pip install --constraint ~/pierfit/constraints.txt s3fs "$(ls -t ~/pierfit/dist/*.whl | head -1)"
  - ~/pierfit/venv/bin/pip install --force-reinstall --no-deps "$(ls -t ~/pierfit/dist/*.whl | head -1)"
  - ~/pierfit/venv/bin/pierfit compile
  - grep -q pierfit/venv ~/.bashrc || echo '. ~/pierfit/venv/bin/activate' >> ~/.bashrc

# The Jobs API listens on the head's loopback alone. `ray dashboard` reaches it through SSH.
head_start_ray_commands:
  - ray stop
  - >-
    RAY_USAGE_STATS_ENABLED=0 RAY_USAGE_STATS_REPORT_URL=disabled: RAY_ENABLE_UV_RUN_RUNTIME_ENV=0
    ray start --head --port=6379 --dashboard-host=127.0.0.1 --autoscaling-config=~/ray_bootstrap_config.yaml

worker_start_ray_commands:
  - ray stop
  - >-
    RAY_USAGE_STATS_ENABLED=0 RAY_USAGE_STATS_REPORT_URL=disabled: RAY_ENABLE_UV_RUN_RUNTIME_ENV=0
    ray start --address=$RAY_HEAD_IP:6379
