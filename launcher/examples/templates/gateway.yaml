# A gateway file: the packs to run, and where to show them. Paths are relative to this file.
#   gaugeway serve FILE       runs it until it is stopped, and applies each saved change
#   gaugeway schema gateway   prints a JSON Schema, with which an editor completes and checks this file

# 'gaugeway init pack PATH' writes a further one.
packs:
  - pack.yaml

# The folder that keeps what the gauges have learned, and the history, across restarts.
state: state

# A folder that is watched for the jars of further parts and outputs. Make it first.
# deploy: bundles

# A server listens on this machine only. Add 'bind: 0.0.0.0' to its settings to open it to the network.
outputs:
  http: {port: 8080}                # A live page at http://127.0.0.1:8080/, JSON, metrics and /readyz
  # mqtt: {url: mqtt://localhost}   # Readings and events, with Home Assistant's discovery
  # nut: {port: 3493}               # Each pack as a UPS
  # modbus: {port: 1502}            # Each pack as a SunSpec battery
