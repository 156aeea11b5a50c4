BEGIN TRANSACTION;
CREATE TABLE accounts (
	name VARCHAR NOT NULL, 
	role VARCHAR NOT NULL, 
	password_hash VARCHAR NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_accounts PRIMARY KEY (name)
);
INSERT INTO "accounts" VALUES('admin','admin','$argon2id$v=19$m=65536,t=3,p=4$cRYAtQM2fJeHxyVoZExdQg$G/oTZb5wHnsZbXNabR6EC6yPeYtH1US5p+C8j/BFTxY','2026-12-20 06:17:06.154011');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0007');
CREATE TABLE api_tokens (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	digest VARCHAR NOT NULL, 
	account VARCHAR NOT NULL, 
	label VARCHAR NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT uq_api_tokens_digest UNIQUE (digest), 
	CONSTRAINT fk_api_tokens_account_accounts FOREIGN KEY(account) REFERENCES accounts (name) ON DELETE CASCADE
);
INSERT INTO "api_tokens" VALUES(1,'3262a7d14ab66140c8ccc9d652fc8714e5872ba5d047156615d62e66968b0239','admin','synthetic','2026-12-20 06:17:06.323255');
CREATE TABLE customers (
	id VARCHAR NOT NULL, 
	address VARCHAR, 
	postcode VARCHAR, 
	locality VARCHAR, 
	lat DOUBLE, 
	lon DOUBLE, 
	approximate BOOLEAN NOT NULL, 
	name VARCHAR, 
	hours VARCHAR, 
	hours_mon VARCHAR, 
	hours_tue VARCHAR, 
	hours_wed VARCHAR, 
	hours_thu VARCHAR, 
	hours_fri VARCHAR, 
	hours_sat VARCHAR, 
	hours_sun VARCHAR, 
	seasons VARCHAR, 
	closed_dates VARCHAR, 
	notes VARCHAR, 
	allowed_vehicles JSON, 
	extra_access_min DOUBLE NOT NULL, 
	extra_min_per_tonne DOUBLE NOT NULL, 
	retired BOOLEAN NOT NULL, 
	search_text VARCHAR NOT NULL, lateness_min DOUBLE, lateness_price DOUBLE, 
	CONSTRAINT pk_customers PRIMARY KEY (id)
);
INSERT INTO "customers" VALUES('A',NULL,NULL,NULL,46.55,6.625,0,'Moulin d''Échallens','08:00-12:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.0,0.0,0,'moulin d echallens a',NULL,NULL);
INSERT INTO "customers" VALUES('B',NULL,NULL,NULL,46.5,6.75,0,'<img src=x onerror=alert(1)>','08:00-12:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.0,0.0,0,'img src x onerror alert 1 b',NULL,NULL);
INSERT INTO "customers" VALUES('C',NULL,NULL,NULL,46.55,6.875,0,'=1+1','08:00-12:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.0,0.0,0,'1 1 c',NULL,NULL);
INSERT INTO "customers" VALUES('D',NULL,NULL,NULL,46.5,7.0,0,'Dairy','08:00-12:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.0,0.0,0,'dairy d',NULL,NULL);
INSERT INTO "customers" VALUES('E',NULL,NULL,NULL,46.55,7.125,0,'Latecomer','08:00-12:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.0,0.0,0,'latecomer e',NULL,NULL);
INSERT INTO "customers" VALUES('F',NULL,NULL,NULL,46.5,6.51306478372293717882e+00,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'["V1"]',0.0,0.0,0,'f',NULL,NULL);
CREATE TABLE depots (
	id VARCHAR NOT NULL, 
	address VARCHAR, 
	postcode VARCHAR, 
	locality VARCHAR, 
	lat DOUBLE, 
	lon DOUBLE, 
	approximate BOOLEAN NOT NULL, 
	retired BOOLEAN NOT NULL, 
	search_text VARCHAR NOT NULL, passing_point BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_depots PRIMARY KEY (id)
);
INSERT INTO "depots" VALUES('Depot',NULL,NULL,NULL,46.5,6.5,0,0,'depot',0);
CREATE TABLE drivers (
	id VARCHAR NOT NULL, 
	name VARCHAR, 
	shift VARCHAR, 
	working_days VARCHAR, 
	absences VARCHAR, 
	max_work VARCHAR, 
	max_driving VARCHAR, 
	vehicle_types JSON, 
	retired BOOLEAN NOT NULL, 
	search_text VARCHAR NOT NULL, 
	CONSTRAINT pk_drivers PRIMARY KEY (id)
);
INSERT INTO "drivers" VALUES('D1',NULL,'06:00-18:00',NULL,'2031-07-14 to 2031-07-25',NULL,NULL,NULL,0,'d1');
CREATE TABLE geocoder_answers (
	"query" VARCHAR NOT NULL, 
	lat DOUBLE, 
	lon DOUBLE, 
	CONSTRAINT pk_geocoder_answers PRIMARY KEY ("query")
);
CREATE TABLE journal_steps (
	journal_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	label VARCHAR NOT NULL, 
	state JSON NOT NULL, 
	made_at DATETIME NOT NULL, author VARCHAR, undone_by VARCHAR, 
	CONSTRAINT pk_journal_steps PRIMARY KEY (journal_id, position), 
	CONSTRAINT fk_journal_steps_journal_id_journals FOREIGN KEY(journal_id) REFERENCES journals (id) ON DELETE CASCADE
);
INSERT INTO "journal_steps" VALUES(1,0,'Create the plan','{"problem":"162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d","tours":[{"vehicle":"V1","orders":["A","B"]},{"vehicle":"V2","orders":["C","D"]}],"unbalanced_cost":null,"searched":false}','2026-12-20 06:17:06.447584','admin',NULL);
INSERT INTO "journal_steps" VALUES(1,1,'Pin A','{"problem":"162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d","tours":[{"vehicle":"V1","orders":["A","B"],"pinned":["A"]},{"vehicle":"V2","orders":["C","D"]}],"unbalanced_cost":null,"searched":false}','2026-12-20 06:17:06.476065','admin',NULL);
INSERT INTO "journal_steps" VALUES(1,2,'Lock V2','{"problem":"162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d","tours":[{"vehicle":"V1","orders":["A","B"],"pinned":["A"]},{"vehicle":"V2","orders":["C","D"],"locked":true}],"unbalanced_cost":null,"searched":false}','2026-12-20 06:17:06.494108','admin',NULL);
INSERT INTO "journal_steps" VALUES(1,3,'Reverse V1','{"problem":"162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d","tours":[{"vehicle":"V1","orders":["B","A"],"pinned":["A"]},{"vehicle":"V2","orders":["C","D"],"locked":true}],"unbalanced_cost":null,"searched":false}','2026-12-20 06:17:06.510992','admin','admin');
INSERT INTO "journal_steps" VALUES(2,0,'Plan automatically','{"problem":"8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde","tours":[{"vehicle":"V1","orders":["C","D"]},{"vehicle":"V2","orders":["A","B"]}],"unbalanced_cost":null,"searched":true}','2026-12-20 06:17:09.430862','admin',NULL);
INSERT INTO "journal_steps" VALUES(3,0,'Create the plan','{"problem":"65c72012c0b14d7fcd546257bfb1a45999a1ca01f69f77c4564d291c1f4cf265","tours":[{"vehicle":"V1","orders":["F","G"],"driver":"D1"}],"unbalanced_cost":null,"searched":false}','2026-12-20 06:17:10.380568','admin',NULL);
INSERT INTO "journal_steps" VALUES(4,0,'Add the lab','{"format":"tournee.lab/1","name":"line","stations":[{"name":"In","capacity":null,"activation":"implicit","blocking":false},{"name":"Out","capacity":null,"activation":"implicit","blocking":false},{"name":"Bath","capacity":2,"activation":"implicit","blocking":false}],"steps":[{"stations":["In"],"min":0,"max":null,"reserve_until":null},{"stations":["Bath"],"min":10,"max":12,"reserve_until":null},{"stations":["Out"],"min":0,"max":null,"reserve_until":null}],"lags":[],"fetch":[[0,1,1],[1,0,1],[1,1,0]]}','2026-12-20 06:17:10.394874','admin',NULL);
INSERT INTO "journal_steps" VALUES(5,0,'Schedule automatically','{"format":"tournee.schedule/1","samples":3,"makespan":25,"per_sample":8.667,"lower_bound":{"makespan":23,"bottleneck":"Bath"},"gap":0.086957,"optimal":true,"robot":{"carrying":0.24,"fetching":0.12,"blocked":0.0,"idle":0.64},"moves":[{"sample":1,"step":1,"station":"Bath","pick":0,"drop":1,"begin":1,"end":11},{"sample":2,"step":1,"station":"Bath","pick":2,"drop":3,"begin":3,"end":14},{"sample":1,"step":2,"station":"Out","pick":11,"drop":12},{"sample":3,"step":1,"station":"Bath","pick":13,"drop":14,"begin":14,"end":24},{"sample":2,"step":2,"station":"Out","pick":14,"drop":15},{"sample":3,"step":2,"station":"Out","pick":24,"drop":25}]}','2026-12-20 06:17:10.598064','admin',NULL);
CREATE TABLE journals (
	id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	CONSTRAINT pk_journals PRIMARY KEY (id)
);
INSERT INTO "journals" VALUES(1,5,2);
INSERT INTO "journals" VALUES(2,1,0);
INSERT INTO "journals" VALUES(3,1,0);
INSERT INTO "journals" VALUES(4,1,0);
INSERT INTO "journals" VALUES(5,1,0);
CREATE TABLE labs (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name VARCHAR NOT NULL, 
	journal_id INTEGER NOT NULL, 
	changed_at DATETIME NOT NULL, 
	CONSTRAINT fk_labs_journal_id_journals FOREIGN KEY(journal_id) REFERENCES journals (id)
);
INSERT INTO "labs" VALUES(1,'line',4,'2026-12-20 06:17:10.396300');
CREATE TABLE localities (
	id INTEGER NOT NULL, 
	postcode VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	country VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	region VARCHAR NOT NULL, 
	lat DOUBLE NOT NULL, 
	lon DOUBLE NOT NULL, 
	CONSTRAINT pk_localities PRIMARY KEY (id)
);
INSERT INTO "localities" VALUES(1,'9999','nulle part','CH','Nulle-Part','VD',46.5,6.5);
CREATE TABLE matrices (
	"key" VARCHAR NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_matrices PRIMARY KEY ("key")
);
INSERT INTO "matrices" VALUES('af4e85bf9b650ae88b625153034bb85456a321068dacedc6179455d967ed87ad',X'78019BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AA63A0AA69A3A0AB50A64032E0610D892E0C61071C88D215DC49D21C2C91DCC87896BC1C48134481D4C1CA61E248F220ED40F3607210E00AB7D32EF');
INSERT INTO "matrices" VALUES('a7db8e062a774fdb016aef71d61c9da7e3dbd8a5f2c7cd06257141177492f427',X'78019BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AA63A0AA69A3A0AB50A64032E0610486874617870DF85E183962BC3837857301F26BE00260EA441EA60E230F520791471A07EB039087100CED438AF');
INSERT INTO "matrices" VALUES('61e728415a52fd42b418713fd66987ae1234eadf3b70766a1f9b857d7a304749',X'78019BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AA63A0AA69A3A0AB50A64032E0610709071637098E3C690F00A48CBB883F918E24079903A82E240FD607310EA01D9DA2ED3');
INSERT INTO "matrices" VALUES('27dd2ef960ea459bd501abddbfe1278c1a7c70de282f19952f373f2dacfa42ba',X'78019BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AA63A0AA69A3A0AB50A64032E0630107361609806C40F8158CC1588813408208B83E4891107E9079983500F009FDB28A7');
INSERT INTO "matrices" VALUES('7e4efa27988b545b62728da2c79db7c092077b96e82667541ea75ceee471eb21',X'78019BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A0A469A3A0AB50A64032E0630F8E5C2C000C20C0C0020571DE7');
INSERT INTO "matrices" VALUES('6ebfab6a4f04c5d733fe6fce7762828e8f66e1a4282462d3bdd6cab782357e4d',X'78019BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A0A469A3A0AB50A64032E063060766660006106060010D91BF7');
CREATE TABLE orders (
	id VARCHAR NOT NULL, 
	customer VARCHAR NOT NULL, 
	date DATE NOT NULL, 
	kg DOUBLE NOT NULL, 
	m3 DOUBLE NOT NULL, 
	pickup_kg DOUBLE NOT NULL, 
	priority INTEGER NOT NULL, 
	hours VARCHAR, 
	notes VARCHAR, 
	retired BOOLEAN NOT NULL, 
	search_text VARCHAR NOT NULL, no_carrier BOOLEAN DEFAULT 0 NOT NULL, ready_at VARCHAR, first_or_last VARCHAR, "after" JSON, carried_kg DOUBLE, carried_m3 DOUBLE, carrier_price DOUBLE, lateness_min DOUBLE, lateness_price DOUBLE, 
	CONSTRAINT pk_orders PRIMARY KEY (id), 
	CONSTRAINT fk_orders_customer_customers FOREIGN KEY(customer) REFERENCES customers (id)
);
INSERT INTO "orders" VALUES('A','A','2031-03-03',400.0,0.0,0.0,0,NULL,'Gate A',0,'a gate a',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "orders" VALUES('B','B','2031-03-03',400.0,0.0,0.0,0,NULL,'Gate B',0,'b gate b',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "orders" VALUES('C','C','2031-03-03',400.0,0.0,0.0,0,NULL,'Gate C',0,'c gate c',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "orders" VALUES('D','D','2031-03-03',400.0,0.0,0.0,0,NULL,'Gate D',0,'d gate d',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "orders" VALUES('F','F','2031-03-04',12.5,0.0,0.0,2,NULL,NULL,0,'f',0,'08:30',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "orders" VALUES('G','F','2031-03-04',12.5,0.0,0.0,0,NULL,NULL,0,'g',0,NULL,NULL,'["F"]',NULL,NULL,80.0,NULL,NULL);
CREATE TABLE password_attempts (
	id INTEGER NOT NULL, 
	name_digest VARCHAR NOT NULL, 
	address VARCHAR NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_password_attempts PRIMARY KEY (id)
);
CREATE TABLE plan_problems (
	plan_id INTEGER NOT NULL, 
	problem VARCHAR NOT NULL, 
	CONSTRAINT pk_plan_problems PRIMARY KEY (plan_id, problem), 
	CONSTRAINT fk_plan_problems_plan_id_plans FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE, 
	CONSTRAINT fk_plan_problems_problem_problems FOREIGN KEY(problem) REFERENCES problems ("key")
);
INSERT INTO "plan_problems" VALUES(1,'162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d');
INSERT INTO "plan_problems" VALUES(2,'8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde');
INSERT INTO "plan_problems" VALUES(3,'65c72012c0b14d7fcd546257bfb1a45999a1ca01f69f77c4564d291c1f4cf265');
CREATE TABLE plans (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	subject VARCHAR NOT NULL, 
	date DATE, 
	name VARCHAR NOT NULL, 
	final BOOLEAN NOT NULL, 
	totals JSON NOT NULL, 
	journal_id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT fk_plans_journal_id_journals FOREIGN KEY(journal_id) REFERENCES journals (id)
);
INSERT INTO "plans" VALUES(1,'day:2031-03-03','2031-03-03','Tournée du lundi',1,'{"distance":155762.0,"work":14573.0,"cost":195.762,"vehicles":2,"orders":4,"unassigned":0,"violations":0,"hired":0,"handed_over":0,"allowances":0.0,"unitless":false}',1,'2026-12-20 06:17:06.448580');
INSERT INTO "plans" VALUES(2,'problem:8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde',NULL,'Plan 1',0,'{"distance":120000.0,"work":7200.0,"cost":120.0,"vehicles":2,"orders":4,"unassigned":0,"violations":0,"hired":0,"handed_over":0,"allowances":0.0,"unitless":false}',2,'2026-12-20 06:17:09.432508');
INSERT INTO "plans" VALUES(3,'day:2031-03-04','2031-03-04','Plan 1',0,'{"distance":4000.0,"work":878.0,"cost":24.0,"vehicles":1,"orders":2,"unassigned":0,"violations":0,"hired":0,"handed_over":0,"allowances":0.0,"unitless":false}',3,'2026-12-20 06:17:10.381306');
CREATE TABLE preferences (
	"key" VARCHAR NOT NULL, 
	value JSON NOT NULL, 
	CONSTRAINT pk_preferences PRIMARY KEY ("key")
);
INSERT INTO "preferences" VALUES('rules','{"driving_limit":null,"driving_rest_min":null,"split_first_min":null,"split_second_min":null,"work_limit":null,"work_rest_min":null,"enough_min":null,"daily_driving":null,"daily_pauses":[],"rest_rules":"none","reload_min":25.0,"lateness_min":0.0,"lateness_price":0.0,"overtime_min":0.0,"overtime_price":0.0,"overload_percent":0.0,"overload_price":0.0,"carrier_per_order":0.0,"carrier_per_tonne":0.0,"carrier_per_km":0.0,"balance":"off","no_driving":[],"speeds":[]}');
INSERT INTO "preferences" VALUES('travel','{"source":"network","detour":1.3,"speed_kmh":50.0,"paths":"fastest","speeds":{"motorway":70.0,"plain_1":55.0,"plain_2":50.0,"plain_3":30.0,"town_1":40.0,"town_2":25.0,"town_3":10.0,"mountain_1":40.0,"mountain_2":30.0,"mountain_3":10.0},"vehicles":{},"osrm_url":null,"osrm_urls":{}}');
CREATE TABLE problem_travel (
	problem VARCHAR NOT NULL, 
	profile VARCHAR NOT NULL, 
	distance VARCHAR NOT NULL, 
	duration VARCHAR NOT NULL, 
	CONSTRAINT pk_problem_travel PRIMARY KEY (problem, profile), 
	CONSTRAINT fk_problem_travel_problem_problems FOREIGN KEY(problem) REFERENCES problems ("key") ON DELETE CASCADE, 
	CONSTRAINT fk_problem_travel_distance_matrices FOREIGN KEY(distance) REFERENCES matrices ("key"), 
	CONSTRAINT fk_problem_travel_duration_matrices FOREIGN KEY(duration) REFERENCES matrices ("key")
);
INSERT INTO "problem_travel" VALUES('162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d','default','af4e85bf9b650ae88b625153034bb85456a321068dacedc6179455d967ed87ad','a7db8e062a774fdb016aef71d61c9da7e3dbd8a5f2c7cd06257141177492f427');
INSERT INTO "problem_travel" VALUES('8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde','default','61e728415a52fd42b418713fd66987ae1234eadf3b70766a1f9b857d7a304749','27dd2ef960ea459bd501abddbfe1278c1a7c70de282f19952f373f2dacfa42ba');
INSERT INTO "problem_travel" VALUES('65c72012c0b14d7fcd546257bfb1a45999a1ca01f69f77c4564d291c1f4cf265','truck','7e4efa27988b545b62728da2c79db7c092077b96e82667541ea75ceee471eb21','6ebfab6a4f04c5d733fe6fce7762828e8f66e1a4282462d3bdd6cab782357e4d');
INSERT INTO "problem_travel" VALUES('65c72012c0b14d7fcd546257bfb1a45999a1ca01f69f77c4564d291c1f4cf265','van','7e4efa27988b545b62728da2c79db7c092077b96e82667541ea75ceee471eb21','6ebfab6a4f04c5d733fe6fce7762828e8f66e1a4282462d3bdd6cab782357e4d');
CREATE TABLE problems (
	"key" VARCHAR NOT NULL, 
	document JSON NOT NULL, 
	CONSTRAINT pk_problems PRIMARY KEY ("key")
);
INSERT INTO "problems" VALUES('162ce2774489d37197b186e5d12f1cf3ee4aaf301eb8861de28d49e5fdb3da2d','{"format":"tournee.routing/1","name":"Monday 3 March 2031","locations":[{"id":"depot:Depot","name":"Depot","address":null,"lat":46.5,"lon":6.5,"x":null,"y":null},{"id":"A","name":"Moulin d''Échallens","address":null,"lat":46.55,"lon":6.625,"x":null,"y":null},{"id":"B","name":"<img src=x onerror=alert(1)>","address":null,"lat":46.5,"lon":6.75,"x":null,"y":null},{"id":"C","name":"=1+1","address":null,"lat":46.55,"lon":6.875,"x":null,"y":null},{"id":"D","name":"Dairy","address":null,"lat":46.5,"lon":7.0,"x":null,"y":null}],"vehicles":[{"id":"V1","type":null,"profile":"default","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":20,"cost_per_km":1,"cost_per_hour":0,"breaks":[{"id":"morning","window":[30600,32400],"duration":1200}],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}},{"id":"V2","type":null,"profile":"default","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":20,"cost_per_km":1,"cost_per_hour":0,"breaks":[{"id":"morning","window":[30600,32400],"duration":1200}],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}},{"id":"V3","type":null,"profile":"default","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":20,"cost_per_km":1,"cost_per_hour":0,"breaks":[{"id":"morning","window":[30600,32400],"duration":1200}],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}}],"orders":[{"id":"A","location":"A","delivery":{"kg":400},"pickup":{},"windows":[[28800,43200]],"access_time":600,"service_time":240,"allowed_vehicles":null,"priority":0,"notes":"Gate A","release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"B","location":"B","delivery":{"kg":400},"pickup":{},"windows":[[28800,43200]],"access_time":600,"service_time":240,"allowed_vehicles":null,"priority":0,"notes":"Gate B","release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"C","location":"C","delivery":{"kg":400},"pickup":{},"windows":[[28800,43200]],"access_time":600,"service_time":240,"allowed_vehicles":null,"priority":0,"notes":"Gate C","release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"D","location":"D","delivery":{"kg":400},"pickup":{},"windows":[[28800,43200]],"access_time":600,"service_time":240,"allowed_vehicles":null,"priority":0,"notes":"Gate D","release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null}],"drivers":null,"precedences":[],"speeds":[],"balance":null,"travel_source":"estimate","travel_warnings":[]}');
INSERT INTO "problems" VALUES('8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde','{"format":"tournee.routing/1","name":null,"locations":[{"id":"depot","name":null,"address":null,"lat":46.5,"lon":6.5,"x":null,"y":null},{"id":"A","name":null,"address":null,"lat":46.5,"lon":6.625,"x":null,"y":null},{"id":"B","name":null,"address":null,"lat":46.5,"lon":6.75,"x":null,"y":null},{"id":"C","name":null,"address":null,"lat":46.5,"lon":6.875,"x":null,"y":null},{"id":"D","name":null,"address":null,"lat":46.5,"lon":7.0,"x":null,"y":null}],"vehicles":[{"id":"V1","type":null,"profile":"default","start":"depot","end":"depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":0,"cost_per_km":1,"cost_per_hour":0,"breaks":[],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}},{"id":"V2","type":null,"profile":"default","start":"depot","end":"depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":0,"cost_per_km":1,"cost_per_hour":0,"breaks":[],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}}],"orders":[{"id":"A","location":"A","delivery":{"kg":400},"pickup":{},"windows":null,"access_time":0,"service_time":0,"allowed_vehicles":null,"priority":0,"notes":null,"release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"B","location":"B","delivery":{"kg":400},"pickup":{},"windows":null,"access_time":0,"service_time":0,"allowed_vehicles":null,"priority":0,"notes":null,"release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"C","location":"C","delivery":{"kg":400},"pickup":{},"windows":null,"access_time":0,"service_time":0,"allowed_vehicles":null,"priority":0,"notes":null,"release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"D","location":"D","delivery":{"kg":400},"pickup":{},"windows":null,"access_time":0,"service_time":0,"allowed_vehicles":null,"priority":0,"notes":null,"release":0,"position":null,"lateness":null,"carrier_price":null,"on_hold":null}],"drivers":null,"precedences":[],"speeds":[],"balance":null,"travel_source":null,"travel_warnings":[]}');
INSERT INTO "problems" VALUES('65c72012c0b14d7fcd546257bfb1a45999a1ca01f69f77c4564d291c1f4cf265','{"format":"tournee.routing/1","name":"Tuesday 4 March 2031","locations":[{"id":"depot:Depot","name":"Depot","address":null,"lat":46.5,"lon":6.5,"x":null,"y":null},{"id":"F","name":"F","address":null,"lat":46.5,"lon":6.513064783722937,"x":null,"y":null}],"vehicles":[{"id":"H1","type":null,"profile":"truck","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":3000},"shift":null,"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":0,"cost_per_km":1,"cost_per_hour":0,"breaks":[],"reloading":{"location":null,"duration":1500,"max_trips":2},"rest_rules":null,"no_driving":[],"via":[],"hired":true,"overtime":null,"overload":{}},{"id":"V1","type":null,"profile":"van","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":20,"cost_per_km":1,"cost_per_hour":0,"breaks":[{"id":"morning","window":[30600,32400],"duration":1200}],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}},{"id":"V2","type":null,"profile":"van","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":20,"cost_per_km":1,"cost_per_hour":0,"breaks":[{"id":"morning","window":[30600,32400],"duration":1200}],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}},{"id":"V3","type":null,"profile":"van","start":"depot:Depot","end":"depot:Depot","capacity":{"kg":1000},"shift":[28800,64800],"max_work":null,"max_driving":null,"max_distance":null,"fixed_cost":20,"cost_per_km":1,"cost_per_hour":0,"breaks":[{"id":"morning","window":[30600,32400],"duration":1200}],"reloading":null,"rest_rules":null,"no_driving":[],"via":[],"hired":false,"overtime":null,"overload":{}}],"orders":[{"id":"F","location":"F","delivery":{"kg":12.5},"pickup":{},"windows":[[18000,72000]],"access_time":600,"service_time":8,"allowed_vehicles":["V1"],"priority":2,"notes":null,"release":30600,"position":null,"lateness":null,"carrier_price":null,"on_hold":null},{"id":"G","location":"F","delivery":{"kg":12.5},"pickup":{},"windows":[[18000,72000]],"access_time":600,"service_time":8,"allowed_vehicles":["V1"],"priority":0,"notes":null,"release":0,"position":null,"lateness":null,"carrier_price":80,"on_hold":null}],"drivers":[{"id":"D1","name":null,"types":null,"shift":[21600,64800],"absences":[],"max_work":null,"max_driving":null}],"precedences":[{"first":"F","then":"G","load":{}}],"speeds":[],"balance":null,"travel_source":"road network (roads.osm, fastest)","travel_warnings":[]}');
CREATE TABLE remembered_columns (
	sheet VARCHAR NOT NULL, 
	header VARCHAR NOT NULL, 
	target VARCHAR NOT NULL, 
	CONSTRAINT pk_remembered_columns PRIMARY KEY (sheet, header)
);
CREATE TABLE road_networks (
	digest VARCHAR NOT NULL, 
	summary JSON NOT NULL, 
	imported_at DATETIME NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_road_networks PRIMARY KEY (digest)
);
INSERT INTO "road_networks" VALUES('9f1bdb93b35b45ef9504d8c2dfc3e66d7b2d3d36bf01be163eea481590e34c78','{"name":"roads.osm","junctions":2,"kilometres":{"motorway":0.0,"plain_1":2.0,"plain_2":0.0,"plain_3":0.0,"town_1":0.0,"town_2":0.0,"town_3":0.0,"mountain_1":0.0,"mountain_2":0.0,"mountain_3":0.0},"turn_restrictions":0,"barriers":0,"skipped":{},"bounds":[46.495503,6.5,46.5,6.513065]}','2026-12-20 06:17:09.582131',X'504B03042D000000080000002100D57F7756FFFFFFFFFFFFFFFF0A0014006865616465722E6E707901001000B901000000000000F1000000000000009D8FD14AC3301486E7AD4F5172138550DAA62DAC0FE09DE28D173246C99688D99AA49C240EA97D0A5FD853B731BB4B03097C7FBEF3937C3FBD3C3EBFDE2C3E160395CA6F813609FD8A3965097D731040D8D6815453FE203AAF30F7EFA257C8773CE7EC9E2563F2EF753B101F8D11F0499A81586114690838217DEABC218CECA2DD06EDAC274DC1C85E77CEA800CA4FBA71C1C141E06896668CF49DD0B6CD51BC5031BBE3270AEEF02B5EA0F80B67CDB868C3A9731E14D7C17164C48208B6C5F705D0E777A3B711005AC111FC5EF7BD92F803F437D820315F95755A2EAB2AE3AC4E2B564E07EE9C6775B5466F5EB95A8F3F504B03042D0000000800000021005160D587FFFFFFFFFFFFFFFF0C00140070617373616765732E6E70790100100090010000000000008B000000000000009BEC17EA1B10C9C860C658AD9E925A9C5CA46EA510ADA19E9C58A4AEA3A06E9366A1AEA9A3A0A15E969887C22F292A4DCE4611294FCD4CCF28C154148F45220353A83C33A52403452427352F1D4DA8B8203535058B15A8E2B140465A7E514951625E7C7E514A2AC84B6E8939C5A940F1E28CC48254205FC35007A8BF568152C0C500010ED8E90FF5A4D200504B03042D0000000800000021001E31094BFFFFFFFFFFFFFFFF140014006A756E6374696F6E5F706173736167652E6E707901001000880000000000000047000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E06280000504B03042D0000000800000021001E31094BFFFFFFFFFFFFFFFF0F0014006172635F706173736167652E6E707901001000880000000000000047000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E06280000504B03042D0000000800000021007B56B5F3FFFFFFFFFFFFFFFF0C0014006172635F7461696C2E6E707901001000880000000000000049000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E062060046200504B03042D00000008000000210064494B7EFFFFFFFFFFFFFFFF0F0014006172635F62656172696E672E6E707901001000820000000000000046000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A1400AE860600504B03042D0000000800000021004A7D6965FFFFFFFFFFFFFFFF0A0014006C656E6774682E6E707901001000840000000000000048000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A863A9A3A0AB50A1400AE354CBF5C00504B03042D0000000800000021007BB2A6C0FFFFFFFFFFFFFFFF0E001400726F61645F636C6173732E6E707901001000810000000000000045000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A863A9A3A0AB50A14002E4600504B03042D0000000800000021002C042904FFFFFFFFFFFFFFFF0F001400736964655F7374726565742E6E707901001000810000000000000045000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E9364A8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A863A9A3A0AB50A14002E0600504B03042D0000000800000021002C042904FFFFFFFFFFFFFFFF0C001400737472616E6465642E6E707901001000810000000000000045000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E9364A8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A863A9A3A0AB50A14002E0600504B03042D0000000800000021001A641B81FFFFFFFFFFFFFFFF0F00140066697273745F706F696E742E6E707901001000900000000000000049000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A1AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E06286081D200504B03042D000000080000002100E71EA048FFFFFFFFFFFFFFFF0A001400706F696E74732E6E707901001000A0000000000000005B000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A263A0A469A3A0AB50A64032E874BF7991DC2B64B83E859CBB649CFB8F0104E83C401504B03042D000000080000002100E60DC959FFFFFFFFFFFFFFFF09001400626F7865732E6E707901001000900000000000000057000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A863A0A269A3A0AB50A64032E874BF799672DDB263DE3C2436687B0EDD200504B01022D032D000000080000002100D57F7756F1000000B90100000A00000000000000000000008001000000006865616465722E6E7079504B01022D032D0000000800000021005160D5878B000000900100000C000000000000000000000080012D01000070617373616765732E6E7079504B01022D032D0000000800000021001E31094B47000000880000001400000000000000000000008001F60100006A756E6374696F6E5F706173736167652E6E7079504B01022D032D0000000800000021001E31094B47000000880000000F00000000000000000000008001830200006172635F706173736167652E6E7079504B01022D032D0000000800000021007B56B5F349000000880000000C000000000000000000000080010B0300006172635F7461696C2E6E7079504B01022D032D00000008000000210064494B7E46000000820000000F00000000000000000000008001920300006172635F62656172696E672E6E7079504B01022D032D0000000800000021004A7D696548000000840000000A00000000000000000000008001190400006C656E6774682E6E7079504B01022D032D0000000800000021007BB2A6C045000000810000000E000000000000000000000080019D040000726F61645F636C6173732E6E7079504B01022D032D0000000800000021002C04290445000000810000000F0000000000000000000000800122050000736964655F7374726565742E6E7079504B01022D032D0000000800000021002C04290445000000810000000C00000000000000000000008001A8050000737472616E6465642E6E7079504B01022D032D0000000800000021001A641B8149000000900000000F000000000000000000000080012B06000066697273745F706F696E742E6E7079504B01022D032D000000080000002100E71EA0485B000000A00000000A00000000000000000000008001B5060000706F696E74732E6E7079504B01022D032D000000080000002100E60DC959570000009000000009000000000000000000000080014C070000626F7865732E6E7079504B0506000000000D000D00FF020000DE0700000000');
CREATE TABLE "runs" (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	kind VARCHAR NOT NULL, 
	subject VARCHAR NOT NULL, 
	status VARCHAR NOT NULL, 
	stop_requested BOOLEAN NOT NULL, 
	input JSON NOT NULL, 
	progress JSON NOT NULL, 
	result JSON NOT NULL, 
	error VARCHAR, 
	created_at DATETIME NOT NULL, 
	ended_at DATETIME, 
	author VARCHAR
);
INSERT INTO "runs" VALUES(1,'routing','problem:8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde','done',0,'{"options":{"iterations":300,"workers":1},"date":null,"problem":"8ae8390382dac550de32220436948a36d3add94d8a4258860bdd2801f9f81cde"}','{"phase":"searching","fraction":1,"elapsed":0.07,"iterations":300,"trace":[[0.05,120.0],[0.07,120.0]]}','{"plan_id":2}',NULL,'2026-12-20 06:17:06.545994','2026-12-20 06:17:09.442816','admin');
INSERT INTO "runs" VALUES(2,'roads','travel:network','done',0,'{"upload":"57c3be3d43464b53b33ab8b0850c6a64","name":"roads.osm"}','{"phase":"Saving the network","fraction":1,"elapsed":0.0,"iterations":0,"trace":[]}','{"network":{"name":"roads.osm","junctions":2,"kilometres":{"motorway":0.0,"plain_1":2.0,"plain_2":0.0,"plain_3":0.0,"town_1":0.0,"town_2":0.0,"town_3":0.0,"mountain_1":0.0,"mountain_2":0.0,"mountain_3":0.0},"turn_restrictions":0,"barriers":0,"skipped":{},"bounds":[46.495503,6.5,46.5,6.513065]}}',NULL,'2026-12-20 06:17:09.522975','2026-12-20 06:17:09.585559','admin');
INSERT INTO "runs" VALUES(3,'schedule','lab:1','done',0,'{"lab_id":1,"lab":{"format":"tournee.lab/1","name":"line","stations":[{"name":"In","capacity":null,"activation":"implicit","blocking":false},{"name":"Out","capacity":null,"activation":"implicit","blocking":false},{"name":"Bath","capacity":2,"activation":"implicit","blocking":false}],"steps":[{"stations":["In"],"min":0,"max":null,"reserve_until":null},{"stations":["Bath"],"min":10,"max":12,"reserve_until":null},{"stations":["Out"],"min":0,"max":null,"reserve_until":null}],"lags":[],"fetch":[[0,1,1],[1,0,1],[1,1,0]]},"request":{"samples":3,"options":{"time_limit":null,"iterations":8,"seed":0,"workers":1,"method":"auto","cassiras":null,"agora":{"population":90,"generations":200,"rules":8,"crossover":"generalised","least_mutation":0.001,"greatest_mutation":0.025}}}}','{"phase":"searching","fraction":1,"elapsed":0.0,"iterations":0,"trace":[[0.0,8.667]]}','{"schedule_id":1,"revision":1}',NULL,'2026-12-20 06:17:10.410543','2026-12-20 06:17:10.602487','admin');
CREATE TABLE schedules (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	lab_id INTEGER NOT NULL, 
	lab JSON NOT NULL, 
	method VARCHAR NOT NULL, 
	samples INTEGER NOT NULL, 
	makespan BIGINT NOT NULL, 
	per_sample DOUBLE NOT NULL, 
	journal_id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT fk_schedules_lab_id_labs FOREIGN KEY(lab_id) REFERENCES labs (id), 
	CONSTRAINT fk_schedules_journal_id_journals FOREIGN KEY(journal_id) REFERENCES journals (id)
);
INSERT INTO "schedules" VALUES(1,1,'{"format":"tournee.lab/1","name":"line","stations":[{"name":"In","capacity":null,"activation":"implicit","blocking":false},{"name":"Out","capacity":null,"activation":"implicit","blocking":false},{"name":"Bath","capacity":2,"activation":"implicit","blocking":false}],"steps":[{"stations":["In"],"min":0,"max":null,"reserve_until":null},{"stations":["Bath"],"min":10,"max":12,"reserve_until":null},{"stations":["Out"],"min":0,"max":null,"reserve_until":null}],"lags":[],"fetch":[[0,1,1],[1,0,1],[1,1,0]]}','auto',3,25,8.667,5,'2026-12-20 06:17:10.599263');
CREATE TABLE sign_ins (
	digest VARCHAR NOT NULL, 
	account VARCHAR NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sign_ins PRIMARY KEY (digest), 
	CONSTRAINT fk_sign_ins_account_accounts FOREIGN KEY(account) REFERENCES accounts (name) ON DELETE CASCADE
);
INSERT INTO "sign_ins" VALUES('22d7f38d566228a6812b84340588b56ebed512bebc22cc467c3c575c916f5e80','admin','2026-12-20 18:17:06.311965');
CREATE TABLE travel_tables (
	"key" VARCHAR NOT NULL, 
	made_at DATETIME NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_travel_tables PRIMARY KEY ("key")
);
INSERT INTO "travel_tables" VALUES('a56e9127fa8fe5cdb7c48fbe9f6f616beed21270b4ca2b56c17dfc3b1d7354a3','2026-12-20 06:17:10.361929',X'504B03042D00000008000000210046443A8BFFFFFFFFFFFFFFFF0900140063656C6C732E6E707901001000A00000000000000054000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A0A20A4A9A350AB401EE06200835F2E100C03CCCE10CCC00000504B03042D000000080000002100EFD42AFFFFFFFFFFFFFFFFFF070014006761702E6E70790100100090000000000000004F000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A1AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E0628683AF953645266883D00504B03042D000000080000002100B3D7BCD4FFFFFFFFFFFFFFFF090014006E6F7465732E6E707901001000800000000000000044000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E136AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A063A9A3A0AB50A14002E00504B01022D032D00000008000000210046443A8B54000000A000000009000000000000000000000080010000000063656C6C732E6E7079504B01022D032D000000080000002100EFD42AFF4F0000009000000007000000000000000000000080018F0000006761702E6E7079504B01022D032D000000080000002100B3D7BCD444000000800000000900000000000000000000008001170100006E6F7465732E6E7079504B05060000000003000300A3000000960100000000');
INSERT INTO "travel_tables" VALUES('680006f027acdbfa1b326ab43852358a1ae6030942cb09a8d6b14d45307c8f05','2026-12-20 06:17:10.367214',X'504B03042D00000008000000210046443A8BFFFFFFFFFFFFFFFF0900140063656C6C732E6E707901001000A00000000000000054000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A0A20A4A9A350AB401EE06200835F2E100C03CCCE10CCC00000504B03042D000000080000002100EFD42AFFFFFFFFFFFFFFFFFF070014006761702E6E70790100100090000000000000004F000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9366A1AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E0628683AF953645266883D00504B03042D000000080000002100B3D7BCD4FFFFFFFFFFFFFFFF090014006E6F7465732E6E707901001000800000000000000044000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E136AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A063A9A3A0AB50A14002E00504B01022D032D00000008000000210046443A8B54000000A000000009000000000000000000000080010000000063656C6C732E6E7079504B01022D032D000000080000002100EFD42AFF4F0000009000000007000000000000000000000080018F0000006761702E6E7079504B01022D032D000000080000002100B3D7BCD444000000800000000900000000000000000000008001170100006E6F7465732E6E7079504B05060000000003000300A3000000960100000000');
CREATE TABLE uploads (
	id VARCHAR NOT NULL, 
	filename VARCHAR NOT NULL, 
	content BLOB NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY (id)
);
CREATE TABLE vehicles (
	id VARCHAR NOT NULL, 
	depot VARCHAR, 
	type VARCHAR, 
	shift VARCHAR, 
	max_work VARCHAR, 
	max_driving VARCHAR, 
	breaks VARCHAR, 
	out_of_service VARCHAR, 
	volume_m3 DOUBLE, 
	max_km DOUBLE, 
	payload_kg DOUBLE NOT NULL, 
	fixed_cost DOUBLE NOT NULL, 
	cost_per_km DOUBLE NOT NULL, 
	cost_per_hour DOUBLE NOT NULL, 
	retired BOOLEAN NOT NULL, 
	search_text VARCHAR NOT NULL, hired BOOLEAN DEFAULT 0 NOT NULL, max_trips INTEGER DEFAULT '1' NOT NULL, reload_depot VARCHAR, rest_rules VARCHAR, via VARCHAR, reload_min DOUBLE, overtime_min DOUBLE, overtime_price DOUBLE, overload_percent DOUBLE, overload_price DOUBLE, 
	CONSTRAINT pk_vehicles PRIMARY KEY (id), 
	CONSTRAINT fk_vehicles_depot_depots FOREIGN KEY(depot) REFERENCES depots (id)
);
INSERT INTO "vehicles" VALUES('V1','Depot',NULL,'08:00-18:00',NULL,NULL,'20 min 08:30-09:00',NULL,NULL,NULL,1000.0,20.0,1.0,0.0,0,'v1 depot',0,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vehicles" VALUES('V2','Depot',NULL,'08:00-18:00',NULL,NULL,'20 min 08:30-09:00',NULL,NULL,NULL,1000.0,20.0,1.0,0.0,0,'v2 depot',0,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vehicles" VALUES('V3','Depot',NULL,'08:00-18:00',NULL,NULL,'20 min 08:30-09:00',NULL,NULL,NULL,1000.0,20.0,1.0,0.0,0,'v3 depot',0,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vehicles" VALUES('H1','Depot',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,3000.0,0.0,1.0,0.0,0,'h1 depot',1,2,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE INDEX ix_orders_date ON orders (date);
CREATE INDEX ix_orders_customer ON orders (customer);
CREATE INDEX ix_localities_postcode ON localities (postcode);
CREATE INDEX ix_localities_key ON localities ("key");
CREATE INDEX ix_plans_date ON plans (date);
CREATE INDEX ix_plans_subject ON plans (subject);
CREATE UNIQUE INDEX one_final_plan ON plans (subject) WHERE final;
CREATE INDEX ix_schedules_lab_id ON schedules (lab_id);
CREATE INDEX ix_password_attempts_address ON password_attempts (address);
CREATE INDEX ix_password_attempts_name_digest ON password_attempts (name_digest);
CREATE INDEX ix_runs_subject ON runs (subject);
CREATE INDEX ix_runs_status ON runs (status);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('runs',3);
INSERT INTO "sqlite_sequence" VALUES('api_tokens',1);
INSERT INTO "sqlite_sequence" VALUES('plans',3);
INSERT INTO "sqlite_sequence" VALUES('labs',1);
INSERT INTO "sqlite_sequence" VALUES('schedules',1);
COMMIT;
