peers = executable('peers', 'peers.c', dependencies: fixtures_dep)
