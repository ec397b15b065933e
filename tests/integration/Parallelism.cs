// These tests share ports, processes and namespaces.
[assembly: DoNotParallelize]
