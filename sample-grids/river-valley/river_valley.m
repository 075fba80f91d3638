function mpc = river_valley
% Cheap power upstream, load downstream, and too little line between them.
%
%   Dam 1 ---- 2 Mill ---- 4 City ---- 6 Port
%        \     |           |          /
%         `--- 3 Quarry -- 5 Works --'
mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	220	1	1.1	0.9;
	2	2	40	0	0	0	1	1	0	220	1	1.1	0.9;
	3	1	30	0	0	0	1	1	0	220	1	1.1	0.9;
	4	1	220	0	0	0	2	1	0	220	1	1.1	0.9;
	5	2	110	0	0	0	2	1	0	220	1	1.1	0.9;
	6	2	80	0	0	0	2	1	0	220	1	1.1	0.9;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	1	0	0	0	0	1	100	1	300	0;
	2	0	0	0	0	1	100	1	200	30;
	5	0	0	0	0	1	100	1	180	20;
	6	0	0	0	0	1	100	1	120	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	1	2	0	0.04	0	250	0	0	0	0	1	-360	360;
	1	3	0	0.06	0	200	0	0	0	0	1	-360	360;
	2	3	0	0.05	0	120	0	0	0	0	1	-360	360;
	2	4	0	0.08	0	160	0	0	0	0	1	-360	360;
	3	5	0	0.10	0	180	0	0	0	0	1	-360	360;
	4	5	0	0.05	0	150	0	0	0	0	1	-360	360;
	4	6	0	0.04	0	150	0	0	0	0	1	-360	360;
	5	6	0	0.07	0	120	0	0	0	0	1	-360	360;
];

%	model	startup	shutdown	n	c2	c1	c0
mpc.gencost = [
	2	0	0	3	0.020	8	0;
	2	0	0	3	0.030	17	150;
	2	0	0	3	0.040	30	120;
	2	0	0	3	0.060	36	40;
];

mpc.bus_name = {'Dam'; 'Mill'; 'Quarry'; 'City'; 'Works'; 'Port'};
mpc.gen_name = {'Dam hydro'; 'Mill coal'; 'Works gas'; 'Port turbine'};
mpc.genfuel = {'hydro'; 'coal'; 'gas'; 'gas'};
