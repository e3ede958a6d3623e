# A Ray cluster for pierfit on Kubernetes, for KubeRay 1.6 or later. It grows with the work, from no workers to 50.
# Build cluster/Dockerfile, push it, and put its name in both `image` lines. docs/clusters.md has the rest.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: pierfit-results
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 100Gi
---
apiVersion: ray.io/v1
kind: RayCluster
metadata:
  name: pierfit
spec:
  rayVersion: "2.61.0"
  authOptions:
    mode: token # KubeRay makes the token, and keeps it in a Secret
  enableInTreeAutoscaling: true
  autoscalerOptions:
    upscalingMode: Default
    idleTimeoutSeconds: 120
  headGroupSpec:
    serviceType: ClusterIP
    rayStartParams:
      num-cpus: "0" # its cores are for the drivers
    template:
      spec:
        restartPolicy: Never
        securityContext: {runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000}
        containers:
          - name: head
            image: pierfit:0.1.0
            envFrom:
              - secretRef: {name: pierfit-store, optional: true} # AWS_ACCESS_KEY_ID and the like, for s3://
            ports:
              - {name: gcs-server, containerPort: 6379}
              - {name: dashboard, containerPort: 8265}
              - {name: client, containerPort: 10001}
            resources:
              requests: {cpu: "2", memory: 8Gi}
              limits: {cpu: "2", memory: 8Gi}
            volumeMounts:
              - {name: results, mountPath: /results}
        volumes:
          - name: results
            persistentVolumeClaim: {claimName: pierfit-results}
  workerGroupSpecs:
    - groupName: workers
      replicas: 0
      minReplicas: 0
      maxReplicas: 50
      rayStartParams: {}
      template:
        spec:
          restartPolicy: Never
          securityContext: {runAsNonRoot: true, runAsUser: 1000}
          containers:
            - name: worker
              image: pierfit:0.1.0
              envFrom:
                - secretRef: {name: pierfit-store, optional: true}
              resources:
                requests: {cpu: "8", memory: 8Gi}
                limits: {cpu: "8", memory: 8Gi}
