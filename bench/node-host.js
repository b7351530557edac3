const { measure } = await import(process.argv[2]);

process.on('message', async (workload) => process.send(await measure(workload)));
process.send('ready');
